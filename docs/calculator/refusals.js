// Says why two inputs have no state, with the causes that the command `alkali props` gives.
alkali.whyNoState = (() => {
  const { QUALITY, fromSI, digits, label, unit } = alkali.words;
  const ONLY_A_LIQUID = "It is modelled only as a liquid, since it boils into a vapour of another composition.";

  // Each function below takes the metal, the inputs in SI, and `one`, which writes a value in the user's unit.
  function frozen(metal, T, one) {
    const { melting, coldest } = metal.limits;
    if (!metal.hasVapour) return `This is below the liquidus, ${one("T", melting)}, where the alloy begins to freeze.`;
    const cause = `This is below the melting point, ${one("T", melting)}, and the solid is not modelled.`;
    const overSolid = metal.solve({ T, Q: 1 });
    if (!overSolid) return `${cause} The vapour over it is given from ${one("T", coldest)}.`;
    return `${cause} For the vapour over it, give a quality of 1 or a pressure below ${one("p", overSolid.properties.p.value)}.`;
  }

  function ofSaturation(metal, { T, p, Q }, one) {
    const limits = metal.limits;
    if (Q > 0 && !metal.hasVapour) return `Its only quality is 0, at its bubble point. ${ONLY_A_LIQUID}`;
    if (T < limits.melting) return frozen(metal, T, one);
    const cause = p < limits.triplePressure ? "At this pressure it would be solid." : "The model has no critical point.";
    const temperatures = `${one("T", limits.melting)} to ${one("T", limits.hottestSaturated)}`;
    const pressures = `${one("p", limits.triplePressure)} to ${one("p", limits.highestSaturated)}`;
    return `${cause} Its saturation line runs from ${temperatures}, or from ${pressures}.`;
  }

  function ofTemperatureAndPressure(metal, { T, p }, one) {
    const limits = metal.limits;
    if (T < limits.melting) return frozen(metal, T, one);
    if (T > limits.hottest) return `It is too hot. The model runs from ${one("T", limits.coldest)} to ${one("T", limits.hottest)}.`;
    if (p > limits.highestLiquid) return `The pressure is too high. The liquid ends at ${one("p", limits.highestLiquid)}.`;
    if (!metal.hasVapour) {
      const bubble = metal.solve({ p, Q: 0 });
      return `This is beyond the bubble point${bubble ? `, ${one("T", bubble.properties.T.value)}` : ""}. ${ONLY_A_LIQUID}`;
    }
    if (T <= limits.hottestLiquid) return "This is on the saturation line itself, so give the quality.";
    const densest = metal.solve({ T, Q: 1 })?.properties.p.value ?? limits.highestSaturated;
    const ends = `The liquid ends at ${one("T", limits.hottestLiquid)}, and at this temperature the vapour ends at ${one("p", densest)}.`;
    return `It is too dense for a vapour and too hot for the liquid, as the model has no critical point. ${ends}`;
  }

  function ofOtherPair(metal, inputs, one) {
    const { coldest, melting, hottestLiquid, hottest } = metal.limits;
    const other = "p" in inputs && ["h", "s", "rho"].find((name) => name in inputs);
    const ends = [...[coldest, melting, hottestLiquid, hottest].map((T) => ({ T })), { Q: 0 }];
    const known = other ? ends.map((end) => metal.solve({ ...end, p: inputs.p })?.properties[other].value).filter(Number.isFinite) : [];
    const [least, most] = [Math.min(...known), Math.max(...known)];
    const alloy = metal.hasVapour ? "" : ` ${ONLY_A_LIQUID}`;
    if (known.length < 2 || (least <= inputs[other] && inputs[other] <= most)) {
      return `It would be solid, too hot or too dense. The model runs from ${one("T", coldest)} to ${one("T", hottest)}, and has no critical point.${alloy}`;
    }
    const isHot = other === "rho" ? inputs[other] < least : inputs[other] > most;
    return `It is too ${isHot ? "hot" : "cold"}. At this pressure the ${label(other)} runs from ${one(other, least)} to ${one(other, most)}.${alloy}`;
  }

  return (metal, inputs, units) => {
    if (inputs.Q < 0 || inputs.Q > 1) return QUALITY;
    for (const name of ["p", "rho"]) {
      if (inputs[name] <= 0) return `The ${label(name)} must be above zero. Pressures are absolute.`;
    }
    let cause = ofOtherPair;
    if ("T" in inputs && "p" in inputs) cause = ofTemperatureAndPressure;
    if ("Q" in inputs) cause = ofSaturation;
    const one = (name, value) => `${digits(fromSI(name, value, units))} ${unit(name, units)}`;
    return `${metal.name} has no state with these inputs. ${cause(metal, inputs, one)}`;
  };
})();
