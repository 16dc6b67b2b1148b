import { readFileSync, statfsSync } from "node:fs";
import os from "node:os";
import type { Settings } from "../config/fields";
import { verbatim, type Wording } from "../errors";

/** Docker's and a VPN's addresses are of no use to someone who looks for the board on the local network. */
const virtualInterface = /^(docker|br-|veth|virbr|tun|tap|wg|tailscale|zt|dbg|usb)/;

function address(): string | undefined {
  const all = Object.entries(os.networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ family, internal }) => family === "IPv4" && !internal)
      .map(({ address }) => ({
        address,
        rank: Number(virtualInterface.test(name)) + 2 * Number(address.startsWith("169.254.")),
      })),
  );
  return all.sort((a, b) => a.rank - b.rank)[0]?.address;
}

/** As `df` counts it, leaving out the blocks that only root may use. */
function diskUsed(): number {
  const { blocks, bfree, bavail } = statfsSync("/");
  return Math.round((100 * (blocks - bfree)) / (blocks - bfree + bavail));
}

interface BoardValue {
  label: Wording;
  read: () => string | number | undefined;
  /** What the designer's click gives an item. */
  item?: Settings;
}

/** The board's own values, by their topics. */
export const boardValues: ReadonlyMap<string, BoardValue> = new Map(
  Object.entries<BoardValue>({
    "$board/ip": { label: verbatim("IP"), read: address },
    "$board/hostname": { label: { en: "Host", ru: "Имя хоста" }, read: () => os.hostname() },
    "$board/temperature": {
      label: { en: "CPU", ru: "Процессор" },
      read: () => Math.round(Number(readFileSync("/sys/class/thermal/thermal_zone0/temp", "utf8")) / 100) / 10,
      item: { decimals: 1, unit: "°C" },
    },
    "$board/load": { label: { en: "Load", ru: "Нагрузка" }, read: () => os.loadavg()[0], item: { decimals: 2 } },
    "$board/memory": {
      label: { en: "Memory", ru: "Память" },
      read: () => Math.round(100 - (100 * os.freemem()) / os.totalmem()),
      item: { unit: "%" },
    },
    "$board/disk": { label: { en: "Disk", ru: "Диск" }, read: diskUsed, item: { unit: "%" } },
    "$board/uptime": {
      label: { en: "Uptime", ru: "В работе" },
      read: () => Math.floor(os.uptime()),
      item: { time: "duration" },
    },
  }),
);

/** `null` if this board does not tell. */
export function readBoard(topic: string): string | number | null {
  try {
    return boardValues.get(topic)?.read() ?? null;
  } catch {
    return null;
  }
}
