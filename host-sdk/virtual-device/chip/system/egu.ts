import { EVENTS, Peripheral } from "../peripheral.js";

/** The event generator: each task raises the event of the same number. */
export class EventGenerator extends Peripheral {
  protected override task(offset: number): void {
    this.raise(EVENTS + offset);
  }
}
