import { closeSync, openSync, writeSync } from "node:fs";
import { LcdError, sentences, verbatim } from "../../../errors";
import { checkLength, Errno, errnoOf, explaining } from "./failures";
import { type Libc, libcFor } from "./native";

const SPI_IOC_WR_MODE = 0x40016b01;
const SPI_IOC_WR_BITS_PER_WORD = 0x40016b03;
const SPI_IOC_WR_MAX_SPEED_HZ = 0x40046b04;

const withoutSpi = {
  en: "The interfaces serial3 and serial4 do the same on any GPIO pins.",
  ru: "Интерфейсы serial3 и serial4 делают то же самое на любых выводах GPIO.",
};

export class Spi {
  private readonly path: string;
  private readonly libc: Libc;
  private readonly fd: number;
  private hz: number | undefined;

  constructor({ bus, device }: { bus: number; device: number }) {
    this.path = `/dev/spidev${bus}.${device}`;
    this.libc = libcFor(verbatim(this.path), withoutSpi);
    this.fd = explaining("spi", this.path, () => openSync(this.path, "r+"));
  }

  transfer(hz: number, bytes: Buffer): void {
    explaining("spi", this.path, () => {
      if (hz !== this.hz) this.setUp(hz);
      checkLength(this.path, writeSync(this.fd, bytes), bytes.length);
    });
  }

  close(): void {
    closeSync(this.fd);
  }

  private setUp(hz: number): void {
    this.useMode3();
    this.libc.ioctl(this.fd, SPI_IOC_WR_BITS_PER_WORD, Buffer.of(8));
    this.libc.ioctl(this.fd, SPI_IOC_WR_MAX_SPEED_HZ, Buffer.from(Uint32Array.of(hz).buffer));
    this.hz = hz;
  }

  private useMode3(): void {
    try {
      this.libc.ioctl(this.fd, SPI_IOC_WR_MODE, Buffer.of(3));
    } catch (thrown) {
      if (errnoOf(thrown) !== Errno.EINVAL) throw thrown;
      const problem = {
        en: `${this.path} cannot do SPI mode 3, which the module needs. Nor can SPI1 and SPI2 up to the Pi 4: use spiBus 0.`,
        ru: `${this.path} не умеет работать в режиме SPI 3, а он нужен модулю. Этого не умеют SPI1 и SPI2 на платах до Pi 4 включительно: выберите spiBus 0.`,
      };
      throw new LcdError("LCD_BUS_ERROR", sentences(problem, withoutSpi), "spiBus");
    }
  }
}
