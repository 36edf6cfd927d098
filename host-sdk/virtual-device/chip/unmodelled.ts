import { english } from "../../../protocol/support/localize/english.js";
import { EVENTS, Peripheral } from "./peripheral.js";

const NAMES: Record<number, string> = {
  3: english("SPIS or TWIS"),
  4: english("SPIS or TWIS"),
  5: "NFCT",
  15: english("CCM or AAR"),
  18: "QDEC",
  19: "COMP",
  29: "PDM",
  37: "I2S",
  39: "USBD",
};
const UNNAMED = english("a peripheral", { desc: "Stands for a name in: The program uses NAME at ADDRESS" });
const TASKS_START = 0;
/** Reads of one event in a row, after which firmware is taken to be waiting for it. */
const PATIENCE = 1000;

/** Keeps what is written to it, and says so when firmware starts it or waits for it. */
export class Unmodelled extends Peripheral {
  #polls = 0;

  override read(offset: number): number {
    if (offset >= EVENTS && offset < 2 * EVENTS && ++this.#polls === PATIENCE) this.#report(offset);
    return super.read(offset);
  }

  override write(offset: number, value: number): void {
    this.#polls = 0;
    if (offset === TASKS_START && value) this.#report(offset);
    super.write(offset, value);
  }

  /** PPI's fixed channels start some of these whether firmware needs them or not. */
  override trigger(): void {}

  #report(offset: number): void {
    this.chip.world.onUnmodelled(NAMES[this.id] ?? UNNAMED, 0x40000000 + 0x1000 * this.id + offset);
  }
}
