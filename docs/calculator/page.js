// Ties the form to the link and to the results. Text reaches the page only as textContent or a field's value.
(() => {
  const { toSI, fromSI, readInput, digits, label, heading, uncertainty } = alkali.words;
  // In ms. Safari refuses more than 100 changes of the address in 30 s.
  const BETWEEN_ADDRESSES = 400;
  const form = document.getElementById("calculator-form");
  const part = (name) => document.getElementById(`calculator-${name}`);
  const names = Object.keys(alkali.properties);
  const unitsOf = (name) => Object.keys(alkali.properties[name].units);
  const defaults = {
    ...{ metal: alkali.names[0], first: "T", a: "1200", second: "p", b: "400" },
    ...{ line: "isobar", isobar: "100", from: "950", to: "2000", step: "50", drawn: "conductivity" },
  };
  // By its key, whatever the link held that is not a choice here. It stays until the user chooses.
  const unknown = new Map();
  let fields, units, saved;

  function add(parent, tag, text = "", className = "") {
    const node = Object.assign(document.createElement(tag), { textContent: text, className });
    parent.append(node);
    return node;
  }

  function offer(select, key, values, chosen, text = (value) => value) {
    select.replaceChildren(...values.map((value) => new Option(text(value), value, false, value === chosen)));
    if (!unknown.has(key)) return;
    select.prepend(Object.assign(new Option("choose", ""), { disabled: true }));
    select.selectedIndex = 0;
  }

  function offerUnits(select, name) {
    offer(select, `${name}-unit`, unitsOf(name), units[name]);
    Object.assign(select, { hidden: unitsOf(name).length < 2 }).dataset.unitOf = name;
  }

  function choices() {
    const partners = alkali.pairs.filter((pair) => pair.includes(fields.first)).flat();
    return {
      metal: alkali.names,
      first: names.filter((name) => alkali.pairs.flat().includes(name)),
      second: names.filter((name) => name !== fields.first && partners.includes(name)),
      line: ["isobar", "vapour", "liquid"],
      drawn: names.filter((name) => name !== "T" && name !== "Q"),
    };
  }

  function showText(input, text) {
    if (input.value !== text) input.value = text;
    input.style.width = `${text.length + 3}ch`;
  }

  function showForm() {
    const lines = { isobar: "an isobar", vapour: "the saturated vapour", liquid: "the saturated liquid" };
    const texts = { metal: (name) => name, line: (name) => lines[name] };
    for (const [key, value] of Object.entries(fields)) {
      if (key in choices()) offer(form.elements[key], key, choices()[key], value, texts[key] ?? label);
      else showText(form.elements[key], value);
    }
    offerUnits(part("first-unit"), fields.first);
    offerUnits(part("second-unit"), fields.second);
    offerUnits(part("isobar-unit"), "p");
    offerUnits(part("sweep-unit"), "T");
    part("isobar").hidden = fields.line !== "isobar";
  }

  // The state is in the address's query, which links within the page leave alone. Older links have it after "#".
  function readLink() {
    const given = new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : location.search);
    unknown.clear();
    fields = { ...defaults };
    units = Object.fromEntries(names.map((name) => [name, unitsOf(name)[0]]));
    for (const key of Object.keys(defaults)) {
      const [value, allowed] = [given.get(key) ?? defaults[key], choices()[key]];
      fields[key] = !allowed || allowed.includes(value) ? value : allowed[0];
      if (fields[key] !== value) unknown.set(key, value);
    }
    for (const name of names.filter((each) => given.has(`${each}-unit`))) {
      const value = given.get(`${name}-unit`);
      if (unitsOf(name).includes(value)) units[name] = value;
      // A result is shown with its unit, so only an input's can mislead.
      else if ([fields.first, fields.second, "T", "p"].includes(name)) unknown.set(`${name}-unit`, value);
    }
  }

  // A link with an unknown metal or unit gives no numbers, since they would not be the ones that it meant.
  function faultOfLink() {
    return [...unknown.values()].map((value) => `The link holds "${value.slice(0, 40)}", which is not a choice here.`).join(" ");
  }

  function query() {
    const changed = names.filter((name) => units[name] !== unitsOf(name)[0]).map((name) => [`${name}-unit`, units[name]]);
    return `?${new URLSearchParams([...new Map([...Object.entries(fields), ...changed, ...unknown])])}`;
  }

  // It writes at once unless it has just done so, and otherwise when the pause is over.
  let isPausing = false;
  function writeAddress() {
    const anchor = location.hash.includes("=") ? "" : location.hash;
    if (isPausing || query() + anchor === location.search + location.hash) return;
    history.replaceState(null, "", query() + anchor);
    isPausing = true;
    setTimeout(() => {
      isPausing = false;
      writeAddress();
    }, BETWEEN_ADDRESSES);
  }

  function showValue(row, name, property) {
    const isGiven = property.validity !== "invalid";
    const mark = property.validity === "extrapolated" ? " *" : "";
    add(row, "td", isGiven ? digits(fromSI(name, property.value, units)) + mark : "none", `number ${property.validity}`);
  }

  function showState(metal) {
    const inputs = {
      [fields.first]: readInput(fields.first, fields.a, units),
      [fields.second]: readInput(fields.second, fields.b, units),
    };
    const state = metal.solve(inputs);
    if (!state) throw new RangeError(alkali.whyNoState(metal, inputs, units));
    const sources = [];
    const remarks = new Map();
    part("phase").textContent = `${metal.name} ${state.doubt ? "is taken as" : "is"} a ${state.phase} here.`;
    part("doubt").textContent = state.doubt && `Take care, ${state.doubt}.`;
    for (const [name, property] of Object.entries(state.properties)) {
      const isUndefined = property.validity === "invalid" && !property.sources.length;
      if (isUndefined || (name === "Q" && !(property.value >= 0))) continue;
      const row = add(part("values"), "tr");
      add(row, "th", label(name)).scope = "row";
      showValue(row, name, property);
      const select = add(add(row, "td"), "select");
      Object.assign(select, { id: `calculator-unit-${name}`, ariaLabel: `unit of the ${label(name)}` });
      offerUnits(select, name);
      add(row, "td", name in inputs ? "given" : uncertainty(name, property, units), "number");
      const own = name in inputs || property.validity === "invalid" ? [] : property.sources;
      sources.push(...own.filter((source) => !sources.includes(source)));
      add(row, "td", own.map((source) => sources.indexOf(source) + 1).sort((a, b) => a - b).join(", "));
      if (property.remark) {
        const remark = `${property.validity === "invalid" ? "No value" : "* Extrapolated"}: ${property.remark}.`;
        remarks.set(remark, [...(remarks.get(remark) ?? []), label(name)]);
      }
    }
    for (const [remark, affected] of remarks) add(part("remarks"), "p", `${remark} This applies to the ${affected.join(", ")}.`);
    for (const source of sources) add(part("sources"), "li", source);
  }

  function showSweep(metal) {
    const [table, name] = [alkali.sweep.rows(metal, fields, units), fields.drawn];
    const columns = [...new Set([...(fields.line === "isobar" ? [] : ["p"]), name])];
    const head = add(part("sweep-head"), "tr");
    for (const text of [heading("T", units), ...columns.map((each) => heading(each, units)), "uncertainty", "phase"]) {
      add(head, "th", text).scope = "col";
    }
    const remarks = new Set();
    for (const { T, state, why } of table) {
      const row = add(part("sweep-rows"), "tr");
      add(row, "td", digits(T, 8), "number");
      for (const each of columns) showValue(row, each, state?.properties[each] ?? { validity: "invalid" });
      add(row, "td", state ? uncertainty(name, state.properties[name], units) : "", "number");
      add(row, "td", state?.doubt ? `${state.phase}, but uncertain` : (state?.phase ?? ""));
      const { remark, validity } = state?.properties[name] ?? {};
      remarks.add(remark ? `${validity === "invalid" ? "No value" : "* Extrapolated"}: ${remark}.` : why);
    }
    for (const remark of [...remarks].filter(Boolean)) add(part("sweep-remarks"), "p", remark);
    const sources = new Set(table.flatMap(({ state }) => state?.properties[name].sources ?? []));
    for (const source of sources) add(part("sweep-sources"), "li", source);
    part("boiling").textContent = alkali.sweep.boiling(metal, table, units);
    part("sweep").hidden = false;
    alkali.plot.draw(part("plot"), alkali.sweep.points(table, name, units), heading("T", units), heading(name, units));
    saved = { name: `${metal.name}-${fields.line}.csv`, text: () => alkali.sweep.csv(metal, table, units) };
  }

  // No value of one metal may stand under another's name, however long the download takes.
  async function loaded(name) {
    if (name !== form.dataset.metal) {
      delete form.dataset.metal;
      delete form.dataset.shown;
      for (const each of ["state", "sweep", "retry"]) part(each).hidden = true;
      for (const each of ["state", "sweep"]) part(`${each}-fault`).textContent = "";
      Object.assign(part("loading"), { hidden: false, textContent: `The data of ${name} are loading.` });
    }
    return alkali.engine.load(name).catch((error) => error);
  }

  async function show() {
    showForm();
    part("link").href = query();
    const wanted = fields.metal;
    const metal = await loaded(wanted);
    if (wanted !== fields.metal) return;
    const hasFailed = metal instanceof Error;
    const fault = hasFailed ? metal.message : faultOfLink();
    part("loading").hidden = true;
    part("retry").hidden = !hasFailed;
    if (!hasFailed) form.dataset.metal = wanted;
    const focused = document.activeElement.id;
    for (const name of ["phase", "values", "remarks", "sources"]) part(name).replaceChildren();
    for (const name of ["head", "rows", "remarks", "sources"]) part(`sweep-${name}`).replaceChildren();
    for (const [name, work] of [["state", showState], ["sweep", showSweep]]) {
      let message = fault;
      try {
        if (!fault) work(metal);
      } catch (error) {
        message = error.message;
      }
      part(`${name}-fault`).textContent = message;
      part(name).hidden = Boolean(message);
    }
    document.getElementById(focused)?.focus({ preventScroll: true });
    form.dataset.shown = query();
  }

  // A field keeps its meaning when the unit is changed somewhere else.
  function changeUnit(select) {
    const [name, before] = [select.dataset.unitOf, { ...units }];
    const own = { "first-unit": ["a"], "second-unit": ["b"], "isobar-unit": ["isobar"], "sweep-unit": ["from", "to", "step"] };
    const kinds = { a: fields.first, b: fields.second, isobar: "p", from: "T", to: "T", step: "T" };
    units[name] = select.value;
    const converted = (number) => fromSI(name, toSI(name, number, before), units);
    for (const key of Object.keys(kinds).filter((each) => kinds[each] === name)) {
      const number = parseFloat(fields[key]);
      if (unknown.has(`${name}-unit`) || number !== Number(fields[key]) || own[select.id.replace("calculator-", "")]?.includes(key)) continue;
      fields[key] = digits(converted(number) - (key === "step" ? converted(0) : 0), 10);
    }
  }

  form.addEventListener("input", ({ target }) => {
    if (target.dataset.unitOf) changeUnit(target);
    else fields[target.name] = target.value;
    unknown.delete(target.dataset.unitOf ? `${target.dataset.unitOf}-unit` : target.name);
    if (!choices().second.includes(fields.second)) Object.assign(fields, { second: choices().second[0], b: "" });
    show();
    writeAddress();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  part("save").addEventListener("click", () => {
    const href = URL.createObjectURL(new Blob([saved.text()], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: saved.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  });
  part("retry").addEventListener("click", show);

  function start() {
    readLink();
    show();
    if (location.hash.includes("=")) writeAddress();
  }

  // The page's own anchors hold no "=", and leave the form as it is.
  addEventListener("hashchange", () => location.hash.includes("=") && start());
  let width = innerWidth;
  addEventListener("resize", () => {
    if (width !== innerWidth && !part("sweep").hidden) show();
    width = innerWidth;
  });
  start();
})();
