import { closeSync, openSync, readSync, writeSync } from "node:fs";
import type { I2CBus } from "i2c-bus";
import { verbatim } from "../../../errors";
import { type Libc, loadLibc, loadOptional } from "./native";
import { noDriver, Unavailable } from "./no-driver";

const I2C_SLAVE = 0x0703;
const I2C_SMBUS = 0x0720;

/** The part of i2c-bus that we use. */
export interface I2cDriver extends Pick<I2CBus, "i2cWriteSync" | "i2cReadSync" | "closeSync"> {
  /** The published types give this one a parameter too many. */
  writeQuickSync(address: number, bit: 0): void;
}

export const i2cPath = (bus: number): string => `/dev/i2c-${bus}`;

export function openI2cDriver(bus: number): I2cDriver {
  const i2cBus = loadOptional("i2c-bus") as { openSync(bus: number): I2cDriver } | Unavailable;
  if (!(i2cBus instanceof Unavailable)) return i2cBus.openSync(bus);
  const libc = loadLibc();
  if (libc instanceof Unavailable) throw noDriver(verbatim(i2cPath(bus)), [i2cBus, libc]);
  return new KoffiI2c(libc, openSync(i2cPath(bus), "r+"));
}

/** Stands in for i2c-bus where that has not been built. */
class KoffiI2c implements I2cDriver {
  private address: number | undefined;

  constructor(
    private readonly libc: Libc,
    private readonly fd: number,
  ) {}

  i2cWriteSync(address: number, length: number, bytes: Buffer): number {
    return writeSync(this.select(address), bytes, 0, length);
  }

  i2cReadSync(address: number, length: number, bytes: Buffer): number {
    return readSync(this.select(address), bytes, 0, length, null);
  }

  writeQuickSync(address: number): void {
    // An i2c_smbus_ioctl_data that is all zeros asks for a quick write.
    this.libc.ioctl(this.select(address), I2C_SMBUS, Buffer.alloc(16));
  }

  closeSync(): void {
    closeSync(this.fd);
  }

  private select(address: number): number {
    if (address !== this.address) this.libc.ioctl(this.fd, I2C_SLAVE, address);
    this.address = address;
    return this.fd;
  }
}
