import type { Chip } from "../../chip/chip.js";
import { SUPPLY_VOLTS } from "../../chip/world.js";
import type { Wiring } from "../wiring.js";

/** How long a V2's row takes to rise in the dimmest light that is measured. */
const DARK_RISE_MS = 100 / 9;
/** What is left of a V1's column's charge when it is read, in 1023rds of the supply. */
const CHARGE_LEFT = { dark: 338, bright: 75 };

/** The LEDs as photodiodes: light leaks charge through those that are reversed. */
export class LightSensor {
  /** From 0 to 255, as programs read it. */
  level = 128;

  constructor(
    private readonly chip: Chip,
    private readonly matrix: Wiring["matrix"],
  ) {
    if (chip.model.version === "V1") return;
    const riseTime = (): number => ((255.5 - this.level) / 255) * DARK_RISE_MS * chip.model.cyclesPerMs;
    for (const row of matrix.rows) chip.pins.leak(row, riseTime);
  }

  voltage(pin: number): number | undefined {
    if (!this.matrix.columns.includes(pin)) return undefined;
    const { dark, bright } = CHARGE_LEFT;
    const left = dark - Math.ceil((this.level * (dark - bright)) / 255);
    // The converter takes over the pin, whatever GPIO does with it.
    return this.chip.pins.isDriven(pin) && !this.chip.pins.isHigh(pin) ? 0 : (SUPPLY_VOLTS * left) / 1023;
  }
}
