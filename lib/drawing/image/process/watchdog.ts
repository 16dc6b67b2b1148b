import { workerData } from "node:worker_threads";

// A thread of its own, because a busy decoder cannot notice that its parent has gone.
setInterval(() => {
  if (process.ppid !== workerData) process.kill(process.pid, "SIGKILL");
}, 200);
