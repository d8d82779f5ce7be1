// A table of states along an isobar or the saturation line, as points to draw and as CSV.
alkali.sweep = (() => {
  const { toSI, fromSI, read, digits, label, uncertainty } = alkali.words;
  const { whyNoState } = alkali;
  const MOST_ROWS = 500;

  function rows(metal, fields, units) {
    const [from, to] = [read(fields.from, "the first temperature"), read(fields.to, "the last temperature")];
    const step = read(fields.step, "the step");
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (!(step > 0 && count >= 1 && count <= MOST_ROWS)) {
      throw new RangeError(`The temperatures must rise, by a step above zero, in at most ${MOST_ROWS} rows.`);
    }
    const held = { Q: Number(fields.line === "vapour") };
    const fixed = fields.line === "isobar" ? { p: toSI("p", read(fields.isobar, "the pressure"), units) } : held;
    return Array.from({ length: count }, (_, index) => {
      const inputs = { T: toSI("T", from + index * step, units), ...fixed };
      const state = metal.solve(inputs);
      return { T: from + index * step, inputs, state, why: state ? "" : whyNoState(metal, inputs, units) };
    });
  }

  // A sentence, if the isobar reaches the saturation line within the table.
  function boiling(metal, table, units) {
    const p = table[0].inputs.p;
    const T = p === undefined ? undefined : metal.solve({ p, Q: 0 })?.properties.T;
    if (!(table[0].inputs.T <= T?.value && T.value <= table.at(-1).inputs.T)) return "";
    const error = uncertainty("T", T, units);
    return `At this pressure ${metal.name} starts to boil at ${digits(fromSI("T", T.value, units))} ${units.T} ${error}.`;
  }

  function points(table, name, units) {
    return table.map(({ T, state }) => {
      const { value = NaN, uncertainty, validity } = state?.properties[name] ?? {};
      const error = uncertainty || 0;
      // A large uncertainty is a factor either way, and the band passes over to that without a step.
      const ends = [value * (1 + error), value * Math.min(Math.max(1 - error, 0.5), 1 / (1 + error))];
      const [y, low, high] = [value, Math.min(...ends), Math.max(...ends)].map((each) => fromSI(name, each, units));
      return { x: T, y, low, high, phase: state?.phase, isExtrapolated: validity === "extrapolated" };
    });
  }

  function csv(metal, table, units) {
    const given = (name) => table.filter(({ state }) => Number.isFinite(state?.properties[name].value));
    const names = Object.keys(alkali.properties).filter((name) => name !== "T" && given(name).length);
    // An isobar has no saturated state, and so no quality.
    if ("p" in table[0].inputs && names.includes("Q")) names.splice(names.indexOf("Q"), 1);
    const number = (value) => (Number.isFinite(value) ? digits(value, 9) : "");
    const lines = [[`# ${metal.name} from alkali-backend ${alkali.version}. Uncertainties are relative.`]];
    lines.push(["# An empty cell has no value. The status names the values that are missing or extrapolated."]);
    if (names.includes("Q")) lines.push(["# The quality Q is 0 for boiling liquid and 1 for saturated vapour."]);
    if (boiling(metal, table, units)) lines.push([`# ${boiling(metal, table, units)}`]);
    for (const name of names) {
      const sources = new Set(given(name).flatMap(({ state }) => state.properties[name].sources));
      // Without commas and quotes a line needs no quoting, so other programs still see it as a comment.
      if (sources.size) lines.push([`# Source of the ${label(name)}: ${[...sources].join("; ")}`.replace(/[",]/g, "")]);
    }
    const columns = names.flatMap((name) => [`${name} [${units[name]}]`, `${name}_uncertainty`]);
    lines.push([`T [${units.T}]`, ...columns, "phase", "status"]);
    for (const { T, state, why } of table) {
      const properties = names.map((name) => state?.properties[name] ?? {});
      const cells = properties.flatMap((each, i) => [number(fromSI(names[i], each.value, units)), number(each.uncertainty)]);
      const remarks = ["extrapolated", "invalid"].flatMap((validity) => {
        const affected = names.filter((_, i) => properties[i].validity === validity);
        return affected.length ? [`${validity === "invalid" ? "no value" : validity}: ${affected.join(" ")}`] : [];
      });
      if (state?.doubt) remarks.unshift("the phase is uncertain");
      lines.push([number(T), ...cells, state?.phase ?? "", why || remarks.join("; ") || "ok"]);
    }
    const quoted = (cell) => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    // The mark at the start tells a spreadsheet that this is UTF-8.
    return `\ufeff${lines.map((line) => line.map(quoted).join(",")).join("\r\n")}\r\n`;
  }

  return { rows, boiling, points, csv };
})();
