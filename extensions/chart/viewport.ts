import type { Recording } from "./model/recording.js";
import type { TimeRange } from "./model/thinning.js";

const SHORTEST_SPAN = 10;
const SHORTEST_LIVE_SPAN = 1000;

/** The stretch of time that all charts show. It follows the newest point until it is paused, zoomed or panned. */
export class Viewport {
  /** The time under the pointer or the keyboard's cursor. */
  cursor?: number;
  windowSeconds = 0;
  #paused?: TimeRange;

  constructor(
    readonly recording: Recording,
    private readonly onChange: () => void,
  ) {}

  get isPaused(): boolean {
    return Boolean(this.#paused);
  }

  get range(): TimeRange {
    if (this.#paused) return this.#paused;
    const { start, end } = this.recording.samples > 0 ? this.recording : { start: 0, end: 0 };
    const span = this.windowSeconds * 1000 || Math.max(SHORTEST_LIVE_SPAN, end - start);
    const from = Math.max(start, end - span);
    return { from, to: from + span };
  }

  setPaused(paused: boolean): void {
    this.#paused = paused ? this.range : undefined;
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
    this.#paused = { from, to: from + span };
    this.onChange();
  }
}
