import type { Recording } from "./model/recording.js";
import type { TimeRange } from "./model/series.js";

const SHORTEST_SPAN = 10;
const SHORTEST_LIVE_SPAN = 1000;

/** The stretch of time that all charts show. It follows the newest point until it is paused, zoomed or panned. */
export class Viewport {
  /** The time under the pointer or the keyboard's cursor. */
  cursor?: number;
  windowSeconds = 0;
  /** The stretch that the statistics are of. While there is one, dragging changes it. */
  selection?: TimeRange;
  /** What the user has picked in the scatter plot and for comparing runs. */
  readonly picked: { x?: string; y?: string; compared?: string; runsOff: Set<string> } = {
    runsOff: new Set(),
  };
  #paused?: { range: TimeRange; rows: number };

  constructor(
    readonly recording: Recording,
    readonly onChange: () => void,
  ) {}

  get isPaused(): boolean {
    return Boolean(this.#paused);
  }

  get range(): TimeRange {
    if (this.#paused) return this.#paused.range;
    const { start, end } = this.recording.samples > 0 ? this.recording : { start: 0, end: 0 };
    const span = this.windowSeconds * 1000 || Math.max(SHORTEST_LIVE_SPAN, end - start);
    const from = Math.max(start, end - span);
    return { from, to: from + span };
  }

  /** How many rows the table has. Pausing holds it still too. */
  get rows(): number {
    return this.#paused?.rows ?? this.recording.rows;
  }

  setPaused(paused: boolean): void {
    this.#paused = paused ? { range: this.range, rows: this.rows } : undefined;
    this.onChange();
  }

  /** Between two times, in either order. It pauses, so that the selection stays in view. */
  select(one: number, other: number): void {
    this.selection = { from: Math.min(one, other), to: Math.max(one, other) };
    this.setPaused(true);
  }

  /** Starts with all the data that is in view. */
  toggleSelection(): void {
    const { from, to } = this.range;
    if (!this.selection)
      return this.select(Math.max(from, this.recording.start), Math.min(to, this.recording.end));
    this.selection = undefined;
    this.onChange();
  }

  setCursor(time?: number): void {
    this.cursor = time;
    this.onChange();
  }

  /** A factor below 1 zooms in. */
  zoom(factor: number, around = this.cursor): void {
    const { from, to } = this.range;
    const { start, end } = this.recording;
    const centre = around ?? (from + Math.min(to, end)) / 2;
    const span = Math.max(
      SHORTEST_SPAN,
      Math.min((to - from) * factor, Math.max(2 * (end - start), to - from)),
    );
    this.#show(centre - ((centre - from) / (to - from)) * span, span);
  }

  /** By a fraction of the width; positive is later. */
  pan(fraction: number): void {
    const { from, to } = this.range;
    this.#show(from + fraction * (to - from), to - from);
  }

  #show(wanted: number, span: number): void {
    const { start, end, samples } = this.recording;
    if (samples === 0) return;
    const from = Math.max(start - span / 2, Math.min(wanted, end - span / 2));
    this.#paused = { range: { from, to: from + span }, rows: this.rows };
    this.onChange();
  }
}
