import type { ChipAccess } from "../peripheral.js";
import { SUPPLY_VOLTS } from "../world.js";

/** The voltage that a converter finds on a pin. */
export function voltageOn({ pins, world }: ChipAccess, pin: number, cycle: number): number {
  return world.voltage(pin, cycle) ?? (pins.isHigh(pin) ? SUPPLY_VOLTS : 0);
}
