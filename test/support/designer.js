/** The designer's layout code outside a browser, with the little that it needs of Node-RED's editor. */
const tsx = require("tsx/cjs/api");
const { readDisplayConfig } = require("../../dist/lib");
const { screenKinds } = require("../../dist/lib/panel/screen/kinds");

/** Each call loads the code afresh, as it remembers its texts. */
function designerIn(language) {
  const catalogue = require(`../../dist/nodes/locales/${language}/index.json`);
  const translate = (key, values = {}) =>
    (
      key
        .split(/[:.]/)
        .slice(1)
        .reduce((part, name) => part?.[name], catalogue) ??
      values.defaultValue ??
      key
    ).replace(/__(\w+?)__/g, (_, name) => values[name]);
  Object.assign(globalThis, { ITEM_KINDS: { screen: screenKinds }, RED: { _: translate } });
  const api = tsx.register({ namespace: `designer-${language}` });
  const load = (name) => api.require(`../../nodes/screen/editor/${name}.ts`, __filename);
  const code = Object.assign({}, ...["arrange", "layouts", "placing", "slots"].map(load));
  void api.unregister();
  return { ...code, gridFor: (display) => code.gridOf(readDisplayConfig({ ...display, simulate: true }).model) };
}

module.exports = { designerIn };
