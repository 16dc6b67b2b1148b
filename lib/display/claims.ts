import type { DisplayConfig } from "../config";
import { claimsOf } from "../config/claims";
import { LcdError } from "../errors";

const owners = new Map<string, string>();

/** Linux lets two owners share a sysfs pin or an I2C address, so we refuse that here. Returns the way to give all back. */
export function claimWiring(config: DisplayConfig, owner: string): () => void {
  const claims = config.simulate ? [] : claimsOf(config);
  for (const { field, what } of claims) {
    const other = owners.get(what);
    if (other === undefined) continue;
    const remedy = "Give each display its own, or let the nodes share one display.";
    throw new LcdError("LCD_IN_USE", `${field} is ${what}, which the display ${other} uses already. ${remedy}`, field);
  }
  for (const { what } of claims) owners.set(what, owner);
  return () => {
    for (const { what } of claims) owners.delete(what);
  };
}
