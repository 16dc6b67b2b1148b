import type { Node, NodeAPI, NodeMessage } from "node-red";
import type { PendingValue } from "../../lib";
import { Fields, type Settings } from "../../lib/config/fields";
import { valueTypes } from "../../lib/config/options";
import { describe, LcdError, messageOf, verbatim } from "../../lib/errors";
import { core } from "./core";

/** A context store or an expression that never answers must not hold up the display for good. */
const longestLookUpMs = 10_000;

const because = (en: string, ru: string): LcdError => new LcdError("LCD_BAD_VALUE", { en, ru });

type Reader = (msg: NodeMessage) => unknown;
type Callback = (error: unknown, value?: unknown) => void;

/** Makes the reader of a node's typed input. It gives the value, or a `PendingValue`, or throws an `LcdError`. */
export function valueReader(RED: NodeAPI, node: Node, definition: Settings): Reader {
  let read: Reader | undefined;
  return (msg) => (read ??= makeReader(RED, node, definition))(msg);
}

function makeReader(RED: NodeAPI, node: Node, definition: Settings): Reader {
  const fields = new Fields((name) => definition[name], "LCD_BAD_OPTION");
  const type = fields.word("valueType", valueTypes) ?? "msg";
  const given = definition.value ?? "";
  const source = typeof given === "string" ? given : JSON.stringify(given);
  const unreadable = (cause: unknown): LcdError => {
    // JSONata throws plain objects.
    const reason =
      typeof cause === "object" && cause !== null && "message" in cause ? String(cause.message) : messageOf(cause);
    const { en, ru } = cause instanceof LcdError ? cause.wording : verbatim(reason);
    const what = `${type} ${describe(source)}`;
    const wording = {
      en: `value, the ${what}, cannot be read: ${en}`,
      ru: `Не удаётся прочитать значение, ${what}: ${ru}`,
    };
    return new LcdError("LCD_BAD_VALUE", wording, "value");
  };
  const guarded =
    (reader: Reader): Reader =>
    (msg) => {
      try {
        return reader(msg);
      } catch (error) {
        throw unreadable(error);
      }
    };

  if (type === "env") {
    const names = source.includes("${")
      ? Array.from(source.matchAll(/\$\{([^}]+)\}/g), ([, name = ""]) => name)
      : [source];
    const unset = names.find((name) => (RED.util.getSetting(node, name) as unknown) === undefined);
    if (unset !== undefined)
      throw unreadable(because("that environment variable is not set.", "такая переменная среды не задана."));
  } else if (fields.raw("value") === undefined && type === "msg") return (msg) => msg.payload;

  if (type === "jsonata") {
    let expression: ReturnType<typeof RED.util.prepareJSONataExpression> | undefined;
    return guarded((msg) => {
      const prepared = (expression ??= RED.util.prepareJSONataExpression(source, node));
      return lookUp((callback) => RED.util.evaluateJSONataExpression(prepared, msg, callback), unreadable);
    });
  }
  if (type === "flow" || type === "global") {
    return guarded((msg) =>
      lookUp((callback) => RED.util.evaluateNodeProperty(source, type, node, msg, callback), unreadable),
    );
  }
  if (type === "msg" && source === "payload") return (msg) => msg.payload;
  return guarded((msg) => RED.util.evaluateNodeProperty(source, type, node, msg));
}

function lookUp(start: (callback: Callback) => void, unreadable: (cause: unknown) => LcdError): PendingValue {
  return new (core().PendingValue)(
    new Promise((resolve, reject) => {
      const finish: Callback = (error, value) => {
        clearTimeout(timer);
        if (error) reject(unreadable(error));
        else resolve({ value });
      };
      const timer = setTimeout(
        finish,
        longestLookUpMs,
        because("no answer came in 10 s.", "нет ответа за 10 с."),
      ).unref();
      try {
        start(finish);
      } catch (error) {
        finish(error);
      }
    }),
  );
}
