import { LcdError } from "../../../errors";
import { checkLength, Errno, errnoOf, explain, explaining } from "./failures";
import { type I2cDriver, i2cPath, openI2cDriver } from "./i2c-drivers";

/** Adapters differ in how they report a byte that was not acknowledged. */
const noAnswer: readonly (number | undefined)[] = [Errno.ENXIO, Errno.EREMOTEIO, Errno.EIO];

/** One I2C bus. After any error it must be closed: after EBUSY, i2c-bus would send the next write to address 0. */
export class I2c {
  private readonly driver: I2cDriver;

  constructor(private readonly bus: number) {
    this.driver = explaining("i2c", i2cPath(bus), () => openI2cDriver(bus));
  }

  write(address: number, bytes: Buffer): void {
    this.at(address, () =>
      checkLength(i2cPath(this.bus), this.driver.i2cWriteSync(address, bytes.length, bytes), bytes.length),
    );
  }

  read(address: number): number {
    const byte = Buffer.alloc(1);
    this.at(address, () => checkLength(i2cPath(this.bus), this.driver.i2cReadSync(address, 1, byte), 1));
    return byte.readUInt8();
  }

  /** Sends the address alone. Returns false, with nothing sent, on an adapter that cannot. */
  knock(address: number): boolean {
    return this.at(address, () => {
      try {
        this.driver.writeQuickSync(address, 0);
        return true;
      } catch (thrown) {
        if (errnoOf(thrown) === Errno.EOPNOTSUPP) return false;
        throw thrown;
      }
    });
  }

  close(): void {
    this.driver.closeSync();
  }

  private at<Result>(address: number, transfer: () => Result): Result {
    try {
      return transfer();
    } catch (thrown) {
      const path = i2cPath(this.bus);
      const device = `0x${address.toString(16).toUpperCase().padStart(2, "0")}`;
      const detect = `i2cdetect -y ${this.bus}`;
      if (noAnswer.includes(errnoOf(thrown))) {
        throw new LcdError("LCD_NO_ANSWER", {
          en: `No answer from ${device} on ${path}. Check the wiring and the address jumpers (${detect}).`,
          ru: `Адрес ${device} на ${path} не отвечает. Проверьте провода и перемычки адреса (${detect}).`,
        });
      }
      if (errnoOf(thrown) === Errno.EBUSY) {
        throw new LcdError("LCD_DEVICE_BUSY", {
          en:
            `A kernel driver owns ${device} on ${path} (UU in ${detect}). ` +
            "Remove its overlay from config.txt, or give the display another address.",
          ru:
            `Адрес ${device} на ${path} занят драйвером ядра (UU в ${detect}). ` +
            "Уберите его оверлей из config.txt или задайте дисплею другой адрес.",
        });
      }
      throw explain(thrown, "i2c", path);
    }
  }
}
