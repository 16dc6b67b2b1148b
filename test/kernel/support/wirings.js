const { pinsOf } = require("../../../dist/lib/config/pins");
const { models } = require("../../../dist/lib/config/models");

/** Out of order, and on both sides of bit 32. */
const lineOf = {
  ...{ D0: 12, D1: 5, D2: 40, D3: 6, D4: 25, D5: 24, D6: 23, D7: 18 },
  ...{ A0: 26, E: 0, CS: 8, Reset: 57, SCL: 11, SI: 10, E1: 27, E2: 33 },
};

/** A display's settings, with every pin that it needs. Without repairs, the trace holds only what a test asks for. */
function wired(name, wiredBy, more) {
  const model = models.find((each) => each.name === name);
  const pins = pinsOf(model, wiredBy).required.map((signal) => [`pin${signal}`, lineOf[signal]]);
  return { model: name, interface: wiredBy, repairSeconds: 0, ...Object.fromEntries(pins), ...more };
}

/** The other models differ in nothing that Linux sees. */
const mainModels = [...models.slice(0, 5), models.find(({ name }) => name === "MT-12864A")];

const wiringsOf = (some) => some.flatMap((model) => model.interfaces.map((each) => wired(model.name, each)));

module.exports = {
  wired,
  everyWiring: wiringsOf(models),
  mainWirings: wiringsOf(mainModels),
  usesGpio: (settings) => Object.keys(settings).some((name) => name.startsWith("pin")),
};
