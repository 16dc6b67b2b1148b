import { closeSync, openSync, writeSync } from "node:fs";
import { checkLength, explaining } from "./failures";
import { type Libc, libcFor } from "./native";

const SPI_IOC_WR_MODE = 0x40016b01;
const SPI_IOC_WR_BITS_PER_WORD = 0x40016b03;
const SPI_IOC_WR_MAX_SPEED_HZ = 0x40046b04;

export class Spi {
  private readonly path: string;
  private readonly libc: Libc;
  private readonly fd: number;
  private hz: number | undefined;

  constructor({ bus, device }: { bus: number; device: number }) {
    this.path = `/dev/spidev${bus}.${device}`;
    this.libc = libcFor(this.path);
    this.fd = explaining("spi", this.path, () => openSync(this.path, "r+"));
  }

  transfer(hz: number, bytes: Buffer): void {
    explaining("spi", this.path, () => {
      if (hz !== this.hz) this.setUp(hz);
      checkLength(writeSync(this.fd, bytes), bytes.length);
    });
  }

  close(): void {
    closeSync(this.fd);
  }

  private setUp(hz: number): void {
    this.libc.ioctl(this.fd, SPI_IOC_WR_MODE, Buffer.of(3));
    this.libc.ioctl(this.fd, SPI_IOC_WR_BITS_PER_WORD, Buffer.of(8));
    this.libc.ioctl(this.fd, SPI_IOC_WR_MAX_SPEED_HZ, Buffer.from(Uint32Array.of(hz).buffer));
    this.hz = hz;
  }
}
