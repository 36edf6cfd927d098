import { english, str } from "../../../../protocol/support/localize/english.js";
import { readTimeHeading } from "../serial/time-headings.js";
import { Column } from "./column.js";
import { rowSlices, type Advance, type Table } from "./csv-table.js";
import { UnevenRows } from "./uneven-rows.js";

const MOST_CELLS = 64_000_000;
const MOST_COLUMNS = 256;

/** A table's cells by column. Its rows are the file's: a blank line, or a header further down, is an empty row. */
export interface Grid {
  columns: Column[];
  rows: number;
  /** The number of the line that holds row 0. */
  firstLine: number;
  hasHeader: boolean;
  remarks: string[];
}

function countLines(text: string): number {
  let lines = 1;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) lines++;
  return lines;
}

class GridReader implements Grid {
  readonly columns: Column[] = [];
  readonly remarks: string[] = [];
  readonly firstLine: number;
  readonly hasHeader: boolean;
  readonly capacity: number;
  rows = 0;
  #header: string[] = [];
  /** The column for each cell of a row, under the header in force. */
  #targets: (Column | undefined)[] = [];
  #hasData = false;
  #isTooWide = false;

  constructor(
    private readonly table: Table,
    private readonly toNumber: (cell: string) => number,
  ) {
    const { header, body, firstLine } = table;
    this.firstLine = firstLine;
    this.hasHeader = header.length > 0;
    this.capacity = Math.min(
      countLines(body),
      Math.floor(MOST_CELLS / Math.min(header.length, MOST_COLUMNS)),
    );
    this.#useHeader(header);
  }

  async read(advance: Advance): Promise<void> {
    const uneven = UnevenRows.of(this.table.header, this.toNumber);
    for (const [rows, done] of rowSlices(this.table)) {
      for (const row of rows) {
        if (this.rows === this.capacity) {
          this.remarks.push(
            english(str`Only its first {${this.rows}, number} rows were read. Split the file.`),
          );
          return;
        }
        this.#add(uneven ? uneven.align(row, this.firstLine + this.rows) : row);
      }
      await advance(done);
    }
    if (uneven?.remark) this.remarks.push(uneven.remark);
  }

  #add(cells: string[]): void {
    const row = this.rows++;
    if (this.#mayBeHeader(cells) && this.#readHeader(cells.map((cell) => cell.trim()))) return;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index]!;
      if (!cell) continue;
      this.#hasData = true;
      (this.#targets[index] ??= this.#namelessColumn(index))?.set(row, cell);
    }
  }

  /** It is made at its first cell, but must stand in its place, since a time column serves those after it. */
  #namelessColumn(index: number): Column | undefined {
    const column = this.#columnFor(this.hasHeader ? `column ${index + 1}` : `data.${index}`);
    if (!column) return undefined;
    const next = this.#targets.slice(index + 1).find(Boolean);
    if (next) {
      this.columns.splice(this.columns.indexOf(column), 1);
      this.columns.splice(this.columns.indexOf(next), 0, column);
    }
    return column;
  }

  /** A quick test, since it is made of every row. */
  #mayBeHeader(cells: string[]): boolean {
    return (
      this.hasHeader &&
      !(cells[0]! < ":" && cells[0]! >= "-") &&
      cells.every((cell) => !/^\s*[-+]?\d/.test(cell))
    );
  }

  /** A data logger writes its header again when a column is added. Just under the first, there may be units. */
  #readHeader(cells: string[]): boolean {
    const [first] = this.#header;
    const isHeader = first ? cells[0] === first : cells.length > 1 && cells[1] === this.#header[1];
    const isTime = (cell: string): boolean => readTimeHeading(cell)?.isBareUnit === false;
    if (isHeader || (this.#hasData && cells.length > 1 && cells.some(isTime))) this.#useHeader(cells);
    else if (this.#hasData) return false;
    else {
      cells.forEach((cell, index) => {
        const column = this.#targets[index];
        if (column && cell) column.unit = cell.replace(/^[([]|[)\]]$/g, "");
      });
    }
    return true;
  }

  #useHeader(header: string[]): void {
    this.#header = header;
    this.#targets = [];
    for (const name of header) this.#targets.push(name ? this.#columnFor(name) : undefined);
  }

  /** A name that a header has twice is two columns. */
  #columnFor(name: string): Column | undefined {
    const known = this.columns.find((column) => column.name === name && !this.#targets.includes(column));
    if (known) return known;
    const { length } = this.columns;
    if (length < MOST_COLUMNS && length * this.capacity < 2 * MOST_CELLS) {
      this.columns.push(new Column(name, this.capacity, this.toNumber));
      return this.columns.at(-1);
    }
    if (!this.#isTooWide) this.remarks.push(english(str`Only its first ${length} columns were read.`));
    this.#isTooWide = true;
    return undefined;
  }
}

/** Splits a table's rows into columns, a slice at a time. */
export async function readGrid(
  table: Table,
  toNumber: (cell: string) => number,
  advance: Advance,
): Promise<Grid> {
  const grid = new GridReader(table, toNumber);
  await grid.read(advance);
  for (const column of grid.columns) column.settleUnit();
  return grid;
}
