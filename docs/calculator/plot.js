// Draws one property against temperature as SVG, with its band of uncertainty.
alkali.plot = (() => {
  const { digits } = alkali.words;

  function add(parent, tag, attributes, text = "") {
    const node = document.createElementNS(parent.namespaceURI, tag);
    for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
    node.textContent = text;
    parent.append(node);
    return node;
  }

  function axis(numbers, from, to, mayBeLogarithmic) {
    const isLog = mayBeLogarithmic && Math.min(...numbers) > 0 && Math.max(...numbers) > 100 * Math.min(...numbers);
    const mapped = isLog ? Math.log10 : (number) => number;
    const [least, most] = [mapped(Math.min(...numbers)), mapped(Math.max(...numbers))];
    const margin = 0.04 * (most - least) || 0.01 * Math.abs(most) || 1;
    const [low, high] = [least - margin, most + margin];
    const rough = (high - low) / (Math.abs(to - from) > 400 ? 7 : 5);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = isLog ? Math.ceil(rough) : [1, 2, 5, 10].find((each) => each * power >= rough) * power;
    const first = Math.ceil(low / step);
    const ticks = Array.from({ length: Math.min(Math.floor(high / step) - first + 1, 12) }, (_, i) => (first + i) * step);
    return {
      ticks: ticks.map((tick) => (isLog ? 10 ** tick : tick)),
      at: (number) => from + ((to - from) * (mapped(number) - low)) / (high - low),
    };
  }

  // Each point has x, y, low, high, phase and isExtrapolated. Its y is NaN where there is no value.
  function draw(svg, points, xTitle, yTitle) {
    const known = points.filter((point) => Number.isFinite(point.y));
    svg.replaceChildren();
    svg.style.display = known.length ? "" : "none";
    if (!known.length) return;
    const [width, height, left, bottom] = [svg.parentElement.clientWidth, 320, 76, 275];
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    svg.setAttribute("aria-label", `A plot of ${yTitle} against ${xTitle}. The table below has its numbers.`);
    const x = axis(known.map((point) => point.x), left, width - 16, false);
    const y = axis(known.flatMap((point) => [point.low, point.high]), bottom, 8, true);
    for (const tick of x.ticks) {
      add(svg, "path", { class: "grid", d: `M${x.at(tick)} 8V${bottom}` });
      add(svg, "text", { x: x.at(tick), y: bottom + 17, "text-anchor": "middle" }, digits(tick, 7));
    }
    for (const tick of y.ticks) {
      add(svg, "path", { class: "grid", d: `M${left} ${y.at(tick)}H${width - 16}` });
      add(svg, "text", { x: left - 5, y: y.at(tick) + 4, "text-anchor": "end" }, digits(tick, 6));
    }
    add(svg, "text", { x: (left + width) / 2, y: height - 6, "text-anchor": "middle" }, xTitle);
    add(svg, "text", { transform: `translate(13 ${bottom / 2}) rotate(-90)`, "text-anchor": "middle" }, yTitle);
    const place = (point, key) => `${x.at(point.x)} ${y.at(point[key])}`;
    points.forEach((point, index) => {
      if (!Number.isFinite(point.y)) return;
      const before = points[index - 1];
      // No line joins two phases, since no value lies between them.
      if (before && Number.isFinite(before.y) && before.phase === point.phase) {
        const corners = [place(before, "low"), place(point, "low"), place(point, "high"), place(before, "high")];
        add(svg, "path", { class: "band", d: `M${corners.join("L")}Z` });
        const kind = before.isExtrapolated || point.isExtrapolated ? "line extrapolated" : "line";
        add(svg, "path", { class: kind, d: `M${place(before, "y")}L${place(point, "y")}` });
      }
      add(svg, "circle", { class: point.isExtrapolated ? "extrapolated" : "", cx: x.at(point.x), cy: y.at(point.y), r: 2.5 });
    });
  }

  return { draw };
})();
