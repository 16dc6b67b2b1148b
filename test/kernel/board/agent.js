// Runs in the guest, and does what the tests on the host ask of it: one line of JSON each way.
const { exec } = require("node:child_process");
const fs = require("node:fs");
const http = require("node:http");
const readline = require("node:readline");
const { text } = require("node:stream/consumers");

const tracePipe = fs.openSync("/sys/kernel/tracing/trace_pipe", fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);

const actions = {
  shell: (command) =>
    new Promise((resolve, reject) => {
      exec(command, { shell: "/busybox/sh" }, (error, output) => (error ? reject(error) : resolve(output.trim())));
    }),

  /** A request to the guest's own Node-RED. */
  http: (method, path, headers, body) =>
    new Promise((resolve, reject) => {
      const options = { host: "127.0.0.1", port: 1880, method, path, headers, agent: false };
      const answer = async (response) => resolve({ status: response.statusCode, body: await text(response) });
      const request = http.request(options, answer).on("error", reject);
      request.setTimeout(60_000, () => request.destroy(new Error(`No answer to ${method} ${path}`))).end(body);
    }),

  /** What the board has traced since the last call. */
  trace() {
    const chunk = Buffer.alloc(65_536);
    let trace = "";
    try {
      for (;;) trace += chunk.toString("latin1", 0, fs.readSync(tracePipe, chunk));
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
    return trace;
  },
};

const portName = fs.readdirSync("/dev").find((name) => name.startsWith("vport"));
const fd = fs.openSync(`/dev/${portName}`, "r+");
const toHost = fs.createWriteStream(null, { fd });

readline.createInterface(fs.createReadStream(null, { fd })).on("line", async (line) => {
  const { id, action, values } = JSON.parse(line);
  const reply = { id };
  try {
    reply.result = await actions[action](...values);
  } catch (error) {
    reply.error = error.message;
  }
  toHost.write(`${JSON.stringify(reply)}\n`);
});
toHost.write(`${JSON.stringify({ id: 0 })}\n`);
