const commands = ["print", "bitmap", "backlight", "contrast", "control"];

const route = (method, name, to) => ({ id: `${name}-in`, type: "http in", method, url: `/${name}`, wires: [[to]] });

function change(id, target, values, wires) {
  const rules = Object.entries(values).map(([p, [tot, to]]) => ({ t: "set", p, pt: target, to, tot }));
  return { id, type: "change", rules, wires };
}

/**
 * One display, and a node for each command. `POST /print` with `{value}` answers when that message has ended.
 * `GET /state` gives the print node's status, and `revision`, which tells that a deploy has taken effect.
 */
function flowOf(settings, revision) {
  const nodes = [
    ...commands.flatMap((id) => [
      route("post", id, id),
      { id, type: `melt-lcd-${id}`, display: "lcd", value: "payload.value", valueType: "msg", wires: [[]] },
    ]),
    { id: "complete", type: "complete", scope: commands, wires: [["answer"]] },
    { id: "catch", type: "catch", scope: commands, wires: [["tell-error"]] },
    change("tell-error", "msg", { "payload.error": ["msg", "error"] }, [["answer"]]),
    { id: "status", type: "status", scope: ["print"], wires: [["keep-status"]] },
    change("keep-status", "global", { status: ["msg", "status"] }, [[]]),
    route("get", "state", "tell-state"),
    change("tell-state", "msg", { "payload.status": ["global", "status"], "payload.revision": ["num", revision] }, [
      ["answer"],
    ]),
    { id: "answer", type: "http response" },
  ];
  return [
    { id: "tab", type: "tab" },
    { id: "lcd", type: "melt-lcd-display", ...settings },
    ...nodes.map((node) => ({ ...node, z: "tab", x: 0, y: 0 })),
  ];
}

module.exports = { flowOf };
