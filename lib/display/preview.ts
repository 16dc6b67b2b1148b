import { prepare } from "../commands";
import { readDisplayConfig } from "../config";
import type { Glass } from "../glass";
import { Composer } from "../screen/composer";
import { Screen } from "../screen/screen";

type Settings = Readonly<Record<string, unknown>>;

/** What a bitmap node with these options would put on an empty display of this model. The wiring plays no part. */
export async function previewPicture(
  { model, cols, rows, rom }: Settings,
  value: unknown,
  options: Settings,
): Promise<Glass> {
  const config = readDisplayConfig({ model, cols, rows, rom, simulate: true });
  const screen = new Screen(config.model, config.rom);
  const request = { command: "bitmap", settings: { ...options, page: "" }, message: {} } as const;
  const result = prepare(request, value, { config, geometry: screen.geometry })(screen, 0);
  if (result instanceof Promise) await (await result)(screen, 0);
  return new Composer(screen).compose(0).view().glass;
}
