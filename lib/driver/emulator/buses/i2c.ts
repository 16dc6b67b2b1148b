import { LcdError } from "../../../errors";
import { type Bench, hex } from "../bench";

const bitsPerByte = 9;

export interface I2cDevice {
  /** `index` counts from 0 within one write. */
  receive(byte: number, index: number): void;
  /** Undefined if the device does not acknowledge a read. */
  send(): number | undefined;
}

export class I2cBus {
  /** Counts down the bytes to one that is not acknowledged; 0 for none. */
  nackIn = 0;

  constructor(
    private readonly bench: Bench,
    readonly hz: number,
    private readonly deviceAt: (address: number) => I2cDevice | undefined,
  ) {}

  write(address: number, bytes: Uint8Array): void {
    const device = this.call(address);
    for (let index = 0; index < bytes.length; index++) {
      this.clockByte(address);
      device.receive(bytes[index] ?? 0, index);
    }
  }

  read(address: number): number {
    const byte = this.call(address).send();
    if (byte === undefined) throw noAnswer(address);
    this.clockByte(address);
    return byte;
  }

  private call(address: number): I2cDevice {
    this.clockByte(address);
    const device = this.deviceAt(address);
    if (!device) throw noAnswer(address);
    return device;
  }

  private clockByte(address: number): void {
    this.bench.now += (bitsPerByte * 1e6) / this.hz;
    if (this.nackIn > 0 && --this.nackIn === 0) throw noAnswer(address);
  }
}

function noAnswer(address: number): LcdError {
  return new LcdError("LCD_NO_ANSWER", {
    en: `No answer from ${hex(address)} on the simulated I2C bus. Check the address.`,
    ru: `На симулируемой шине I2C не отвечает адрес ${hex(address)}. Проверьте адрес.`,
  });
}
