// Loads a metal's WebAssembly and reads states from it, in SI. It holds no physics.
alkali.engine = (() => {
  const folder = document.currentScript.src.replace(/[^/]*$/, "");
  const names = Object.keys(alkali.properties);
  const phases = ["liquid", "saturated liquid", "wet vapour", "saturated vapour", "vapour"];
  const loading = new Map();

  function addScript(name) {
    return new Promise((resolve, reject) => {
      const script = document.createElement("script");
      script.onload = resolve;
      script.onerror = () => reject(new Error(`The data of ${name} could not be downloaded. Check your connection.`));
      script.src = `${folder}${name}.js`;
      document.head.append(script);
    });
  }

  function readState(metal, numbers) {
    const region = numbers[0];
    const sources = metal.sources[region][Number(numbers[1 + names.indexOf("T")] < metal.limits.melting)];
    const count = names.length;
    const state = { phase: phases[region], doubt: metal.messages[numbers[1 + 2 * count]], properties: {} };
    names.forEach((name, index) => {
      const [value, code, uncertainty] = [1, 1 + count, 2 + 2 * count].map((start) => numbers[start + index]);
      const isInvalid = code < 0 || !Number.isFinite(value);
      state.properties[name] = {
        value: isInvalid ? NaN : value,
        uncertainty: isInvalid ? NaN : uncertainty,
        validity: isInvalid ? "invalid" : code > 0 ? "extrapolated" : "valid",
        remark: metal.messages[Math.abs(code)] || (isInvalid ? "the model gives no finite value here" : ""),
        sources: [...new Set(sources[name])],
      };
    });
    return state;
  }

  async function instantiate(name) {
    await addScript(name);
    const metal = alkali.metals[name];
    const packed = new Blob([Uint8Array.from(atob(metal.wasm), (letter) => letter.charCodeAt(0))]);
    const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    const { exports } = (await WebAssembly.instantiate(bytes)).instance;
    // Takes two inputs by name, such as {T: 1200, p: 4e5}, and gives null where they have no state.
    function solve(inputs) {
      const pair = alkali.pairs.findIndex((each) => each.every((key) => key in inputs));
      const address = exports.solve(pair, ...alkali.pairs[pair].map((key) => inputs[key]));
      if (!address) return null;
      return readState(metal, new Float64Array(exports.memory.buffer, address, 2 + 3 * names.length));
    }
    return { name, limits: metal.limits, hasVapour: metal.hasVapour, solve };
  }

  function load(name) {
    if (!loading.has(name)) {
      loading.set(name, instantiate(name));
      // A failure is forgotten, so that the next request tries again.
      loading.get(name).catch(() => loading.delete(name));
    }
    return loading.get(name);
  }

  return { load };
})();
