import type { SerialChunk } from "../../sdk/common/shared.js";

/** How far a source's output goes: to so many characters of what arrived at this time. */
export type Position = [source: string, time: number, characters: number];

interface Reached {
  time: number;
  characters: number;
}

/** The editor replays a run from its start. This takes out what an earlier page has already recorded, or cleared. */
export class ReplayFilter {
  /** Whether any output has come a second time. */
  hasOverlapped = false;
  readonly #reached = new Map<string, Reached>();
  /** For each source that has yet to send something new, what is still to be skipped. */
  readonly #behind = new Map<string, Reached & { hasOverlapped?: boolean }>();

  constructor(positions: Position[] = []) {
    for (const [source, time, characters] of positions) this.#reached.set(source, { time, characters });
  }

  get positions(): Position[] {
    return Array.from(this.#reached, ([source, { time, characters }]) => [source, time, characters]);
  }

  /** Call it for all output that is recorded, restored or new. */
  advance({ source, time, data }: SerialChunk): void {
    const reached = this.#reached.get(source);
    if (reached?.time === time) reached.characters += data.length;
    else this.#reached.set(source, { time, characters: data.length });
  }

  /** Call it between restoring and listening. After the clock was set back, times tell nothing, and all is new. */
  expectReplay(now: number): void {
    for (const [source, reached] of this.#reached)
      if (reached.time <= now) this.#behind.set(source, { ...reached });
  }

  /** The new part of a chunk. `followsGap` if output may be missing before it. */
  take({ source, time, data }: SerialChunk): { data: string; followsGap: boolean } {
    const behind = this.#behind.get(source);
    if (!behind) return { data, followsGap: false };
    if (time > behind.time) {
      this.#behind.delete(source);
      return { data, followsGap: !behind.hasOverlapped };
    }
    this.hasOverlapped = behind.hasOverlapped = true;
    if (time < behind.time) return { data: "", followsGap: false };
    const known = behind.characters;
    behind.characters = Math.max(0, known - data.length);
    return { data: data.slice(known), followsGap: false };
  }
}
