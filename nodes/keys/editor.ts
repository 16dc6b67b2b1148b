import { keyPinFields, keysFields, readKeysWiring, readOperate, stepsPerClickChoices } from "../../lib/config/keys";
import { checkAgainstBoard, checkOwnLines, freeLines, keysAsUser } from "../display/editor/pin-users";
import { mayBeSimulated, readAll } from "../display/editor/reading";
import { linesIn } from "../display/editor/wired";
import { headerPicture, type Wires, wiringTable } from "../display/editor/wiring-table";
import { box, button } from "../editor/dom";
import { displayUser, nameRow } from "../editor/flow-node";
import { flag, select } from "../editor/form/controls";
import type { Form, Part } from "../editor/form/form";
import { hint, row, when } from "../editor/form/layout";
import { t } from "../editor/messages";
import { displayOf, isTrue, type Problems, type Settings, textOf } from "../editor/settings";

const knobFields = ["pinEncoderA", "pinEncoderB"];
const displayIn = (settings: Settings): Settings => displayOf(settings) ?? {};

const wires: Wires = {
  fields: keyPinFields,
  display: displayIn,
  lines: (settings) => linesIn(settings, keyPinFields),
  connections: ({ activeHigh }) => [
    ...keyPinFields.map((field) => ({ pin: "", name: t(`field.${field}`), field })),
    isTrue(activeHigh)
      ? { pin: "", name: t("keys.common"), note: t("keys.toSupply"), to: "3V3" }
      : { pin: "", name: t("keys.common"), note: t("wire.ground"), to: "GND" },
  ],
  legend: () => t("keys.legend"),
};

function check(settings: Settings): Problems {
  const { problems } = readAll(readKeysWiring, settings, { pinEncoderA: knobFields, pinEncoderB: knobFields });
  return { ...problems, ...readAll(readOperate, settings, {}).problems, ...checkOwnLines(wires.lines(settings)) };
}

/** Only when asked: a pin that is read but not wired would be taken from whatever else is on it. */
const proposals: Part = (form) => {
  const offer = (key: string, fields: string[]): HTMLElement => {
    const propose = (): void => {
      const free = freeLines(wires.lines(form.values), form.node);
      const blank = fields.filter((field) => !form.has(field));
      form.set(Object.fromEntries(blank.map((field) => [field, String(free.shift() ?? "")])));
    };
    const element = button(propose, t(key));
    form.watch(() => (element.disabled = fields.every((field) => form.has(field))));
    return element;
  };
  const offers = [
    offer("keys.forButtons", ["pinUp", "pinDown", "pinEnter"]),
    offer("keys.forKnob", [...knobFields, "pinEnter"]),
  ];
  return box("proposals", box("hint", t("keys.propose")), ...offers);
};

const steps = select({ words: () => stepsPerClickChoices.map(String) }, (value) => textOf(value).trim());
const hasKnob = (form: Form): boolean => [...knobFields, "stepsPerClick"].some((field) => form.has(field));

export const definition = {
  ...displayUser("keys", {
    fields: { ...Object.fromEntries(keysFields.map((field) => [field, ""])), operate: true },
    check,
    checkDraft: (settings, node) => ({
      ...(!mayBeSimulated(displayIn(settings)) && checkAgainstBoard(keysAsUser(settings), node)),
      ...check(settings),
    }),
    parts: [
      row({ operate: flag() }),
      hint((form) => (isTrue(displayIn(form.values).simulate) ? t("keys.simulated") : "")),
      proposals,
      wiringTable(wires),
      row({ activeHigh: flag() }),
      when(hasKnob, row({ stepsPerClick: steps })),
      nameRow,
      headerPicture(wires),
    ],
    label: (_, title) => title,
  }),
  inputs: 0,
};
