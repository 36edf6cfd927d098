import { KNOWN_UNIT } from "../serial/values.js";

const WITH_UNIT = new RegExp(String.raw`^([^:]*?\d) ?(${KNOWN_UNIT})$`);

/** The cells under one heading, by row. */
export class Column {
  /** NaN where a cell is empty or text. */
  readonly numbers: Float64Array;
  readonly texts: (string | undefined)[] = [];
  numberCount = 0;
  textCount = 0;
  /** From a row of units, or from cells such as `21 °C`. */
  unit?: string;
  #lastText?: string;

  constructor(
    readonly name: string,
    rows: number,
    readonly toNumber: (cell: string) => number,
  ) {
    this.numbers = new Float64Array(rows).fill(NaN);
  }

  set(row: number, cell: string): void {
    // A date or a label stands in row after row, and is then read and stored once.
    if (cell === this.#lastText) return this.#setText(row, this.#lastText);
    let number = this.toNumber(cell);
    if (Number.isNaN(number)) {
      const text = cell.trim();
      if (!text) return;
      number = this.#readWithUnit(text);
      if (Number.isNaN(number)) return this.#setText(row, text);
    }
    this.numbers[row] = number;
    this.numberCount++;
  }

  cell(row: number): number | string | undefined {
    const number = this.numbers[row]!;
    return Number.isNaN(number) ? this.texts[row] : number;
  }

  /** Up to `most` of its cells from the start, without the empty ones. */
  sample(most: number): (number | string)[] {
    const cells: (number | string)[] = [];
    const wanted = Math.min(most, this.numberCount + this.textCount);
    for (let row = 0; cells.length < wanted && row < this.numbers.length; row++) {
      const cell = this.cell(row);
      if (cell !== undefined) cells.push(cell);
    }
    return cells;
  }

  #setText(row: number, text: string): void {
    this.texts[row] = this.#lastText = text;
    this.textCount++;
  }

  /** A number in another unit than the column's stays text. */
  #readWithUnit(text: string): number {
    const [, digits, unit] = (text.includes(":") ? undefined : WITH_UNIT.exec(text)) ?? [];
    const number = digits && unit === (this.unit ?? unit) ? this.toNumber(digits) : NaN;
    if (!Number.isNaN(number)) this.unit = unit;
    return number;
  }
}
