import { english, str } from "../../../../protocol/support/localize/english.js";
import { makeCodeColumns } from "./makecode-header.js";

/** A time column and the columns after it. */
interface Block {
  start: number;
  width: number;
  name: string;
  hasEnded: boolean;
  time: number;
  step: number;
  value: number;
}

/** Which blocks the cells of a row belong to, how badly they fit, and how many other ways there are. */
interface Reading {
  blocks: Block[];
  cost: number;
  ways: number;
}

/** Tips a tie towards the columns that the cells are in. */
const SHIFT_COST = 1e-6;

const isFilled = (cell = ""): boolean => cell.trim() !== "";
const difference = (a: number, b: number): number => Math.abs(a - b) / (Math.abs(a) + Math.abs(b)) || 0;

/**
 * MakeCode's console leaves out the cells of a chart that has ended, so the rest of the row moves left. This puts
 * them back under the series whose times and values they continue.
 */
export class UnevenRows {
  remark?: string;
  #present: Block[];
  #last = { length: 0, filled: 0 };
  /** A spreadsheet pads short rows when it saves them. Until one is seen, a row's length tells nothing. */
  #isRagged = false;
  /** MakeCode writes no time column without values after it. */
  readonly #isReordered: boolean;

  private constructor(
    private readonly blocks: Block[],
    /** Where MakeCode's own cells are in a row. */
    private readonly columns: number[],
    private readonly toNumber: (cell: string) => number,
  ) {
    this.#present = blocks;
    this.#isReordered = blocks.some(({ width }) => width < 2);
  }

  /** Undefined unless this is the header of such an export. */
  static of(header: string[], toNumber: (cell: string) => number): UnevenRows | undefined {
    const groups = makeCodeColumns(header);
    if (groups.length < 2) return undefined;
    const columns = groups.flat();
    const blocks = groups.map((group) => ({
      start: columns.indexOf(group[0]!),
      width: group.length,
      name: header[group[1] ?? -1] ?? "",
      hasEnded: false,
      time: NaN,
      step: NaN,
      value: NaN,
    }));
    return new UnevenRows(blocks, columns, toNumber);
  }

  align(row: string[], line: number): string[] {
    const cells = this.#ownCells(row);
    const filled = cells.findLastIndex(isFilled) + 1;
    if (filled === 0) return row;
    if (this.#isReordered) {
      if (this.blocks.some(({ start }) => !isFilled(cells[start])))
        this.remark ??= english(
          str`From line ${line} on, values may be under the wrong name: MakeCode moves cells left when a series ends, and they cannot be put back once its columns have been moved. Open the file as MakeCode saved it.`,
        );
      return row;
    }
    this.#isRagged ||= row.length <= this.columns.at(-1)!;
    // In a file as MakeCode wrote it, a row that is as long as the one before has lost no block.
    const mayHaveLost = this.#isRagged ? cells.length !== this.#last.length : filled !== this.#last.filled;
    if (mayHaveLost) this.#choose(cells, filled, line);
    this.#last = { length: cells.length, filled };
    return this.#putBack(cells, row);
  }

  /** The row with each block's cells under its own columns. Notes where each block has got to. */
  #putBack(cells: string[], row: string[]): string[] {
    const aligned = [...row];
    for (let cell = 0; cell < cells.length; cell++) aligned[this.columns[cell]!] = "";
    let offset = 0;
    for (const block of this.#present) {
      const own = cells.slice(offset, offset + block.width);
      offset += block.width;
      own.forEach((cell, index) => (aligned[this.columns[block.start + index]!] ||= cell));
      const time = this.toNumber(own[0] ?? "");
      block.hasEnded = !isFilled(own[0]);
      if (Number.isNaN(time)) continue;
      [block.step, block.time] = [time - block.time, time];
      block.value = this.toNumber(own[1] ?? "");
    }
    return aligned;
  }

  /** MakeCode leaves no gap after its last time column, so what follows one there is a person's note. */
  #ownCells(row: string[]): string[] {
    const cells = this.columns.flatMap((column) => row[column] ?? []);
    const { start } = this.blocks.at(-1)!;
    const note = cells.findIndex(
      (cell, at) => at > start + 1 && isFilled(cell) && !isFilled(cells[at - 1]) && !isFilled(cells[at - 2]),
    );
    return note < 0 ? cells : cells.slice(0, note);
  }

  #choose(row: string[], filled: number, line: number): void {
    const present = this.#present;
    const known = new Map<number, Reading | undefined>();
    const bestFrom = (index: number, offset: number): Reading | undefined => {
      if (offset >= filled) return { blocks: [], cost: 0, ways: 1 };
      const block = present[index];
      if (!block) return undefined;
      const key = index * (this.columns.length + 1) + offset;
      if (known.has(key)) return known.get(key);
      const cost = this.#costOf(block, row, offset);
      const rest = cost < Infinity ? bestFrom(index + 1, offset + block.width) : undefined;
      const taken = rest && { ...rest, blocks: [block, ...rest.blocks], cost: rest.cost + cost };
      const skipped = bestFrom(index + 1, offset);
      const best = skipped && (!taken || skipped.cost + SHIFT_COST < taken.cost) ? skipped : taken;
      known.set(key, best && { ...best, ways: (taken?.ways ?? 0) + (skipped?.ways ?? 0) });
      return known.get(key);
    };
    const best = bestFrom(0, 0);
    if (!best) return;
    this.#present = best.blocks;
    if (best.ways === 1) return;
    const names = best.blocks.map(({ name }) => name).join(", ");
    this.remark ??= english(
      str`From line ${line} on, MakeCode left out series that had ended, so it is ambiguous whose cells remain. They were taken as ${names}, which they continue best.`,
    );
  }

  #costOf(block: Block, row: string[], offset: number): number {
    if (!isFilled(row[offset])) return row.slice(offset, offset + block.width).some(isFilled) ? Infinity : 0;
    const time = this.toNumber(row[offset]!);
    if (block.hasEnded || time < block.time) return Infinity;
    return (
      difference(time - block.time, block.step) +
      2 * difference(this.toNumber(row[offset + 1] ?? ""), block.value)
    );
  }
}
