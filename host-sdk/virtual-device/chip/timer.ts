import { CC, CHANNELS, COMPARE_EVENT, Counter } from "./counter.js";
import type { Peripheral } from "./peripheral.js";

const TIMER = {
  START: 0,
  STOP: 4,
  CLEAR: 0xc,
  SHUTDOWN: 0x10,
  CAPTURE: 0x40,
  BITMODE: 0x508,
  PRESCALER: 0x510,
};
const TIMER_PERIODS = [2 ** 16, 2 ** 8, 2 ** 24, 2 ** 32];

export class Timer extends Counter {
  constructor(...place: ConstructorParameters<typeof Peripheral>) {
    super(...place);
    this.store(TIMER.PRESCALER, 4);
  }

  protected get cyclesPerTick(): number {
    return 1 << (this.stored(TIMER.PRESCALER) & 15);
  }

  protected get period(): number {
    return TIMER_PERIODS[this.stored(TIMER.BITMODE) & 3]!;
  }

  protected override task(offset: number): void {
    if (offset === TIMER.START || offset === TIMER.STOP) this.setRunning(offset === TIMER.START);
    else if (offset >= TIMER.CAPTURE) this.store(CC + offset - TIMER.CAPTURE, this.count());
    if (offset === TIMER.SHUTDOWN) this.setRunning(false);
    if (offset === TIMER.CLEAR || offset === TIMER.SHUTDOWN) this.setCount(0);
  }

  protected reached(count: number): void {
    for (const channel of CHANNELS) {
      if (this.compareValue(channel) !== count) continue;
      this.raise(COMPARE_EVENT + 4 * channel);
      if (this.hasShortcut(channel)) this.setCount(0);
      if (this.hasShortcut(8 + channel)) this.setRunning(false);
    }
  }
}
