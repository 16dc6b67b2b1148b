// Node.js can wait only for sockets, pipes and terminals. So one of its threads sleeps in epoll for the other files.
import { writeSync } from "node:fs";
import type { Libc } from "./native";

const FIONBIO = 0x5421;

const readers = new Set<() => void>();
let epollFd: number | undefined;

function startWaiting(libc: Libc): number {
  const epoll = libc.epollCreate();
  // Node.js cannot exit while its thread sleeps.
  const alarm = libc.eventfd();
  libc.epollAdd(epoll, alarm);
  process.on("exit", () => writeSync(alarm, Buffer.alloc(8, 1)));
  const wait = (): void =>
    libc.epollWait(epoll, () => {
      for (const read of readers) read();
      wait();
    });
  wait();
  return epoll;
}

/**
 * Makes the file non-blocking. `read` runs whenever there is something to read, and at times when there is not.
 * Returns a function that stops the waiting. The file must be closed after that.
 */
export function whenReadable(libc: Libc, fd: number, read: () => void): () => void {
  libc.ioctl(fd, FIONBIO, Buffer.alloc(4, 1));
  libc.epollAdd((epollFd ??= startWaiting(libc)), fd);
  readers.add(read);
  return () => readers.delete(read);
}
