import { clamp } from "../../protocol/support/clamp.js";
import type { Recording } from "./model/recording.js";
import type { TimeRange } from "./model/series.js";
import { extentOf, type Side } from "./model/sides.js";

const SHORTEST_SPAN = 10;
const SHORTEST_LIVE_SPAN = 1000;

/** The stretch of time that the charts show. It follows their side's newest point until it is paused, zoomed or panned. */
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
  #paused?: { ranges: Record<Side, TimeRange>; rows: number };
  /** The side of the chart that the user last touched. Zooming and panning apply to it. */
  touched?: Side;

  constructor(
    readonly recording: Recording,
    readonly onChange: () => void,
  ) {}

  get isPaused(): boolean {
    return Boolean(this.#paused);
  }

  /** Of the side that the user is working on. */
  get range(): TimeRange {
    return this.rangeOf(this.#side);
  }

  /** From that side's first point to its last. */
  get extent(): TimeRange {
    return extentOf(this.recording.series, this.#side) ?? { from: 0, to: 0 };
  }

  get #side(): Side {
    const { series, lead } = this.recording;
    const sides = [this.touched ?? lead.side, "board", "simulator"] as const;
    return sides.find((side) => extentOf(series, side)) ?? "board";
  }

  rangeOf(side: Side): TimeRange {
    if (this.#paused) return this.#paused.ranges[side];
    const { from: start, to: end } = extentOf(this.recording.series, side) ?? this.extent;
    const span = this.windowSeconds * 1000 || Math.max(SHORTEST_LIVE_SPAN, end - start);
    const from = Math.max(start, end - span);
    return { from, to: from + span };
  }

  /** How many rows the table has. Pausing holds it still too. */
  get rows(): number {
    return this.#paused?.rows ?? this.recording.rows;
  }

  setPaused(paused: boolean): void {
    this.#paused = paused ? this.#asItIs() : undefined;
    if (!paused) this.touched = undefined;
    this.onChange();
  }

  /** Between two times, in either order. It pauses, so that the selection stays in view. */
  select(one: number, other: number): void {
    this.selection = { from: Math.min(one, other), to: Math.max(one, other) };
    this.setPaused(true);
  }

  /** Sets one end as it was typed, and brings it into view. If it passes the other end, that goes to the end of the data. */
  moveSelection(end: keyof TimeRange, time: number): void {
    const { extent, selection = extent } = this;
    let { from, to } = end === "from" ? { ...selection, from: time } : { ...selection, to: time };
    if (from > to && end === "from") to = Math.max(from, extent.to);
    if (from > to) from = Math.min(to, extent.from);
    this.select(from, to);
    const { range } = this;
    const wanted = [Math.max(from, extent.from), Math.min(to, extent.to)];
    const [first, last] = [Math.min(range.from, ...wanted), Math.max(range.to, ...wanted)];
    if (wanted[0]! <= wanted[1]! && last - first > range.to - range.from) this.#show(first, last - first);
  }

  /** Starts with all the data that is in view. */
  toggleSelection(): void {
    const { from, to } = this.range;
    if (!this.selection) return this.select(Math.max(from, this.extent.from), Math.min(to, this.extent.to));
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
    const { from: start, to: end } = this.extent;
    const centre = around ?? (from + Math.min(to, end)) / 2;
    const span = clamp((to - from) * factor, SHORTEST_SPAN, Math.max(2 * (end - start), to - from));
    this.#show(centre - ((centre - from) / (to - from)) * span, span);
  }

  /** By a fraction of the width; positive is later. */
  pan(fraction: number): void {
    const { from, to } = this.range;
    this.#show(from + fraction * (to - from), to - from);
  }

  #show(wanted: number, span: number): void {
    const { from: start, to: end } = this.extent;
    if (this.recording.samples === 0) return;
    const from = clamp(wanted, start - span / 2, end - span / 2);
    this.#paused = this.#asItIs();
    this.#paused.ranges[this.#side] = { from, to: from + span };
    this.onChange();
  }

  #asItIs(): { ranges: Record<Side, TimeRange>; rows: number } {
    return {
      ranges: { board: this.rangeOf("board"), simulator: this.rangeOf("simulator") },
      rows: this.rows,
    };
  }
}
