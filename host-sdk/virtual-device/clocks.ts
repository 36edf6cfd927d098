import { Queue } from "../../protocol/support/queue.js";
import { sleep } from "../../protocol/support/waiting.js";
import type { Chip } from "./chip/chip.js";

/** How the board's time passes. */
export interface Clock {
  /** The share of real time that the board has lately kept up with. */
  readonly speed: number;
  /** A USB transfer is under way. `overlapped` means that it travels beside one in the other direction. */
  transfer(overlapped: boolean): void;
  /** Resolves when what the board has done so far may be seen from outside. */
  caughtUp(): Promise<void> | undefined;
  stop(): void;
}

/** Time passes only when asked to, and by a millisecond for each USB transfer. */
export function virtualClock(chip: Chip, duplex: boolean): Clock {
  const replies = new Queue();
  return {
    speed: 1,
    transfer: (overlapped) => chip.advance(duplex && overlapped ? 0 : 1),
    caughtUp: () => (duplex ? replies.run(() => sleep()) : undefined),
    stop() {},
  };
}

const TICK_MS = 8;
/** Two such steps must not fill DAPLink's serial buffer (44 ms) before a reader on this thread has had its turn. */
const LONGEST_STEP_MS = 20;
/** A thread that was held up for longer loses the time, and does not race to catch up. */
const LONGEST_LAG_MS = 250;
const SPEED_WINDOW_MS = 2000;

/** A clock that keeps the chip in step with real time, as far as this thread can. */
export function realClock(chip: Chip): Clock {
  let start = performance.now();
  const lag = (): number => performance.now() - start - chip.time;
  let speed = 1;
  let window = { start, lost: 0 };
  const timer = setInterval(() => {
    const lost = Math.max(0, lag() - LONGEST_LAG_MS);
    start += lost;
    window.lost += lost;
    const elapsed = performance.now() - window.start;
    if (elapsed >= SPEED_WINDOW_MS) {
      speed = Math.max(0, 1 - window.lost / elapsed);
      window = { start: performance.now(), lost: 0 };
    }
    chip.advance(Math.max(0, Math.min(lag(), LONGEST_STEP_MS)));
  }, TICK_MS);
  return {
    get speed() {
      return speed;
    },
    transfer() {},
    caughtUp: () => (lag() > -1 ? undefined : sleep(-lag())),
    stop: () => clearInterval(timer),
  };
}
