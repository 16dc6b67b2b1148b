import type { DisplayConfig } from "../config";
import { chips } from "../config/models";
import type { Port } from "../config/wire/port";
import type { Program } from "../config/wire/program";
import type { Frame } from "../drawing/scene/frame";
import type { Controller, Difference, Pass } from "./controllers/controller";
import { Hd44780 } from "./controllers/hd44780";
import { Ks0108 } from "./controllers/ks0108";
import { Nt75451, nt75451ClockHz } from "./controllers/nt75451";
import { Rw1065 } from "./controllers/rw1065";
import { Sed1520 } from "./controllers/sed1520";
import { St7070 } from "./controllers/st7070";
import { UpsideDown } from "./controllers/upside-down";
import { BackpackPins } from "./links/backpack";
import { GpioPins } from "./links/gpio";
import { Lights } from "./links/lights";
import type { CharacterLink, ReadBack } from "./links/link";
import { Mt12232Bus } from "./links/mt12232-bus";
import { Mt12864Bus } from "./links/mt12864-bus";
import { ParallelLink } from "./links/parallel";
import { Recorder } from "./links/recorder";
import { FourWireLink, GpioShifter, type Shifter, st7070ClockHz, ThreeWireLink } from "./links/serial";
import { SpiShifter } from "./links/spi";

/** Joins a display's controller to its link, and turns frames into wire programs. */
export class Driver {
  private readonly out: Recorder;
  private readonly pins: [GpioPins, ...BackpackPins[]];
  private readonly lights: Lights;
  private readonly controller: Controller;

  constructor(
    private readonly config: DisplayConfig,
    private readonly port: Pick<Port, "i2cHz"> = {},
  ) {
    const { model, backpack, address, wiring } = config;
    this.out = new Recorder(config.timingScale * chips[model.chip].slowness);
    this.pins = [new GpioPins(this.out, wiring.gpio)];
    if (backpack && address) this.pins.push(new BackpackPins(this.out, address, backpack));
    this.lights = new Lights(this.out, this.pins, config);
    const upright = this.makeController();
    this.controller = config.upsideDown && model.dots ? new UpsideDown(upright, model.dots) : upright;
  }

  write(frame: Frame, pass: Pass): Program {
    // At each start and repair, as the bus may have been switched on since the last.
    if (pass !== "update") this.pins[1]?.useClock(this.port.i2cHz?.());
    this.lights.set(frame.backlight, frame.contrast, pass !== "update");
    this.controller.write(frame, pass);
    for (const pins of this.pins) pins.flush();
    return this.out.take();
  }

  /** `frame` is the last one written. */
  readBack(frame: Frame): { program: Program; differences: ReadBack<Difference[]> } {
    const differences = this.controller.readBack?.(frame) ?? (() => []);
    return { program: this.out.take(), differences };
  }

  private makeController(): Controller {
    const { model, address = 0, registerAddress = 0 } = this.config;
    switch (model.chip) {
      case "RW1065":
        return new Rw1065(this.out, address, registerAddress);
      case "SED1520":
        return new Sed1520(new Mt12232Bus(this.pins[0]), () => performance.now());
      case "KS0108":
        return new Ks0108(new Mt12864Bus(this.pins[0]));
      case "NT75451":
        return new Nt75451(this.makeShifter({ gpio: nt75451ClockHz, spi: nt75451ClockHz }), this.pins[0]);
      case "ST7070":
        return new St7070(model, this.makeLink(), this.pins);
      case "KB1013VG6":
      case "HD44780":
        return new Hd44780(model, this.makeLink(), this.pins);
    }
  }

  private makeLink(): CharacterLink {
    const [gpio, backpack] = this.pins;
    switch (this.config.interface) {
      case "serial3":
      case "spi3":
        return new ThreeWireLink(this.makeShifter(st7070ClockHz));
      case "serial4":
      case "spi4":
        return new FourWireLink(this.makeShifter(st7070ClockHz));
      default:
        return new ParallelLink(backpack ?? gpio, this.config.interface === "gpio8");
    }
  }

  private makeShifter(clockHz: { gpio: number; spi: number }): Shifter {
    const [gpio] = this.pins;
    return this.config.wiring.spi ? new SpiShifter(this.out, gpio, clockHz.spi) : new GpioShifter(gpio, clockHz.gpio);
  }
}
