import { Peripheral } from "./peripheral.js";

const START = 0;
const DONE = 0x100;
const RESULT = 0x508;

const RANDOM_BYTE_CYCLES = 2672;

export class RandomGenerator extends Peripheral {
  override fire(): void {
    this.store(RESULT, Math.floor(Math.random() * 256));
    this.raise(DONE);
    this.task(this.hasShortcut(0) ? 4 : START);
  }

  protected override task(offset: number): void {
    this.fireAt(offset === START ? this.core.cycles + RANDOM_BYTE_CYCLES : Infinity);
  }
}
