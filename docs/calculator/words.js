// Numbers and sentences as the page shows them. `units` holds the chosen unit of each property.
alkali.words = (() => {
  const NUMBER = /^\s*[-+−]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?\s*$/i;
  const QUALITY = "The vapour quality must be from 0 to 1. It is 0 for boiling liquid and 1 for saturated vapour.";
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
    if (!NUMBER.test(text)) {
      throw new RangeError(`Give ${what} as a number with a decimal point, such as 1200.5 or 4e5.`);
    }
    return Number(text.replace("−", "-"));
  }

  function readInput(name, text, units) {
    if (name === "Q" && !NUMBER.test(text)) throw new RangeError(QUALITY);
    return toSI(name, read(text, `the ${label(name)}`), units);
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

  return { QUALITY, toSI, fromSI, read, readInput, digits, label, unit, heading, uncertainty };
})();
