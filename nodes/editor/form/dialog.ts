import { labelOf } from "../messages";
import type { EditedNode, Problems, Settings } from "../settings";
import { Form, type Part } from "./form";
import { group } from "./layout";

export interface Dialog {
  /** Every field, with the value that a new node starts with. */
  fields: Settings;
  check: (settings: Settings) => Problems;
  /** What is marked while the dialog is open, if that is more. */
  checkDraft?: (settings: Settings, node: EditedNode) => Problems;
  prepare?: (form: Form) => void;
  parts: Part[];
}

/** What `RED.nodes.registerType` takes. The build writes the call, because the Flow Library wants it all literal. */
export type Definition = Record<string, unknown> & { defaults: Record<string, object> };

/** The half of a node's definition that edits, checks and saves its fields. */
export function editedBy({ fields, check, checkDraft = check, prepare, parts }: Dialog): Definition {
  let form: Form | undefined;
  const close = (): void => {
    form?.open.abort();
    form = undefined;
  };

  const fieldDefinition = ([field, value]: [string, unknown]): [string, object] => [
    field,
    {
      value,
      // Node-RED takes a text as the reason only from a function of two parameters.
      validate(
        this: EditedNode,
        _value: unknown,
        { label = labelOf(this.type, field) }: { label?: string },
      ): string | true {
        const problem = check(this)[field];
        return problem === undefined ? true : `${label}: ${problem}`;
      },
    },
  ];

  return {
    defaults: Object.fromEntries(Object.entries(fields).map(fieldDefinition)),
    oneditprepare(this: EditedNode): void {
      form = new Form(this, Object.keys(fields), (values) => checkDraft(values, this));
      prepare?.(form);
      document.getElementById(`${this.type}-form`)?.append(group(...parts)(form));
    },
    oneditsave(this: EditedNode): void {
      for (const [field, value] of Object.entries(form?.result() ?? {})) {
        // Node-RED saves the choice of display itself, to keep count of the display's users.
        if (field !== "display" && value !== this[field]) this[field] = value;
      }
      close();
    },
    oneditcancel: close,
    oneditdelete: close,
  };
}
