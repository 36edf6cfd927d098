import type { Series, TimeRange } from "./series.js";

/** The simulator starts and stops apart from the boards, so each side has its own stretch of time. */
export type Side = "board" | "simulator";

/** A board that has printed no number for this long is not what the user is watching. */
const QUIET_MS = 3000;

/** A radio sender is on the side of the board that heard it. */
export const sideOf = (origin: string): Side => (/(?:^|via )simulator/.test(origin) ? "simulator" : "board");

/** From the first point of a side to its last. Undefined if it has none. */
export function extentOf(all: Series[], side: Side): TimeRange | undefined {
  const series = all.filter(({ origin, length }) => length > 0 && sideOf(origin) === side);
  if (series.length === 0) return undefined;
  return {
    from: Math.min(...series.map((one) => one.timeAt(0))),
    to: Math.max(...series.map(({ lastTime }) => lastTime)),
  };
}

/** Which side is being measured: the boards, until the user runs the simulator again while they are quiet. */
export class Lead {
  side: Side = "simulator";
  #boardHeardAt = -Infinity;
  #hasSimulatorRun = false;

  noteBoardLine(time: number): void {
    this.side = "board";
    this.#boardHeardAt = time;
  }

  /** Its first run begins by itself as the page opens, and must not displace a recording that was kept. */
  noteSimulatorRun(time: number): void {
    if (this.#hasSimulatorRun && time - this.#boardHeardAt > QUIET_MS) this.side = "simulator";
    this.#hasSimulatorRun = true;
  }
}
