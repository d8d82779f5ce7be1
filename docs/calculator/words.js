// Numbers and sentences as the page shows them. `units` holds the chosen unit of each property.
alkali.words = (() => {
  const conversion = (name, units) => alkali.properties[name].units[units[name]];
  const label = (name) => alkali.properties[name].label;

  function toSI(name, number, units) {
    const [factor, offset] = conversion(name, units);
    return number * factor + offset;
  }

  function fromSI(name, value, units) {
    const [factor, offset] = conversion(name, units);
    return (value - offset) / factor;
  }

  function read(text, what) {
    if (!/^\s*[-+−]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?\s*$/i.test(text)) {
      throw new RangeError(`Give ${what} as a number with a decimal point, such as 1200.5 or 4e5.`);
    }
    return Number(text.replace("−", "-"));
  }

  function digits(number, count = 5) {
    const rounded = Number(number.toPrecision(count));
    const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e7);
    return isPlain ? String(rounded) : rounded.toExponential();
  }

  const unit = (name, units) => (units[name] === "1" ? "" : units[name]);
  const heading = (name, units) => (unit(name, units) ? `${label(name)}, ${units[name]}` : label(name));

  function uncertainty(name, property, units) {
    const relative = property.uncertainty;
    if (!(relative > 0)) return "";
    // A percentage of a temperature in °C would mislead.
    if (name === "T") return `± ${digits((relative * property.value) / conversion("T", units)[0], 2)} ${units.T}`;
    return relative >= 0.5 ? `factor ${digits(1 + relative, 2)}` : `± ${digits(100 * relative, 2)} %`;
  }

  function whyNoState(metal, inputs, units) {
    const limits = metal.limits;
    const one = (name, value) => `${digits(fromSI(name, value, units))} ${unit(name, units)}`;
    const span = (name, low, high) => `${digits(fromSI(name, low, units))} to ${one(name, high)}`;
    if (inputs.Q < 0 || inputs.Q > 1) return "The vapour quality must be from 0 to 1.";
    for (const name of ["p", "rho"]) {
      if (inputs[name] <= 0) return `The ${label(name)} must be above zero. Pressures are absolute.`;
    }
    const sentences = [`${metal.name} has no state with these inputs.`];
    if ("Q" in inputs) {
      sentences.push(
        `Its saturation line runs from ${span("T", limits.melting, limits.hottestSaturated)}, or from`,
        `${span("p", limits.triplePressure, limits.highestSaturated)}. With a quality of 1, the vapour over`,
        `the solid is given from ${one("T", limits.coldest)}.`,
      );
      return sentences.join(" ");
    }
    const other = "p" in inputs && ["h", "s", "rho"].find((name) => name in inputs);
    const temperatures = [limits.coldest, limits.melting, limits.hottestLiquid, limits.hottest];
    const ends = other ? temperatures.map((T) => metal.solve({ T, p: inputs.p })?.properties[other].value) : [];
    const known = ends.filter(Number.isFinite);
    if (known.length > 1) {
      sentences.push(`At this pressure the ${label(other)} runs from ${span(other, Math.min(...known), Math.max(...known))}.`);
    }
    const isWide = "T" in inputs && "p" in inputs;
    sentences.push(
      `The model covers the vapour from ${span("T", limits.coldest, limits.hottest)} up to`,
      `${one("p", isWide ? limits.highestSaturated : limits.domePressure)}, and the liquid from`,
      `${span("T", limits.melting, limits.hottestLiquid)} up to ${one("p", limits.highestLiquid)}.`,
      "It has no solid and no critical point.",
    );
    if (isWide) sentences.push("On the saturation line itself, give the quality.");
    return sentences.join(" ");
  }

  return { toSI, fromSI, read, digits, label, unit, heading, uncertainty, whyNoState };
})();
