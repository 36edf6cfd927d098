import { Queue } from "../../protocol/support/queue.js";
import { sleep } from "../../protocol/support/waiting.js";
import type { Chip } from "./chip/chip.js";

/** How the board's time passes. */
export interface Clock {
  /** The share of real time that the board has lately kept up with. */
  readonly speed: number;
  /**
   * Its owner may replace this. Gives how many milliseconds late the board may be now, or 0 for as few as can be.
   * With `Infinity` the board stands still until `wake`, and never makes up that time.
   */
  longestRest: () => number;
  /** Ends a rest. Call it before an input, which would otherwise reach the board too early in its own time. */
  wake(): void;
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
    longestRest: () => 0,
    wake() {},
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
/** Nothing but a call or a watchdog starts a core that has no power or no program. */
const STOPPED_TICK_MS = 1000;

/**
 * A clock that keeps the chip in step with real time, as far as this thread can. Waking a thread costs more than a
 * quiet board's program does, so the clock may rest: it then runs the same time later, and in one go.
 */
export function realClock(chip: Chip, afterTick: () => void): Clock {
  let start = performance.now();
  const lag = (): number => performance.now() - start - chip.time;
  let speed = 1;
  let window = { start, lost: 0 };
  let period = TICK_MS;
  let timer = setInterval(tick, period);
  let isStopped = false;

  function setPeriod(wanted: number): void {
    if (wanted === period || isStopped) return;
    clearInterval(timer);
    period = wanted;
    if (period !== Infinity) timer = setInterval(tick, period);
  }

  function measure(): void {
    const lost = Math.max(0, lag() - LONGEST_LAG_MS - (period - TICK_MS));
    start += lost;
    window.lost += lost;
    const elapsed = performance.now() - window.start;
    if (elapsed < SPEED_WINDOW_MS) return;
    speed = Math.max(0, 1 - window.lost / elapsed);
    window = { start: performance.now(), lost: 0 };
  }

  /** Gives false if it had to stop short. */
  function catchUp(): boolean {
    const [began, end] = [performance.now(), chip.time + lag()];
    do chip.advance(Math.max(0, Math.min(end - chip.time, LONGEST_STEP_MS)));
    while (end - chip.time >= 1 && clock.longestRest() > 0 && performance.now() - began < LONGEST_STEP_MS);
    return end - chip.time < 1;
  }

  function tick(): void {
    measure();
    const isInStep = catchUp();
    afterTick();
    const rest = clock.longestRest();
    const isRunning = !chip.core.halted && chip.core.state !== "locked-up";
    if (rest === Infinity) setPeriod(rest);
    else if (rest === 0 || !isInStep) setPeriod(TICK_MS);
    else setPeriod(isRunning ? rest : STOPPED_TICK_MS);
  }

  const clock: Clock = {
    get speed() {
      return speed;
    },
    longestRest: () => 0,
    wake() {
      if (period === TICK_MS || isStopped) return;
      if (period === Infinity) start += lag();
      measure();
      catchUp();
      setPeriod(TICK_MS);
    },
    transfer() {},
    caughtUp: () => (lag() > -1 ? undefined : sleep(-lag())),
    stop() {
      isStopped = true;
      clearInterval(timer);
    },
  };
  return clock;
}
