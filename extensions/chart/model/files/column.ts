import { isSameUnit, KNOWN_UNIT, unitInHeading } from "../serial/values.js";

const WITH_UNIT = new RegExp(String.raw`^([^:]*?\d) ?(${KNOWN_UNIT})$`);
/** No finger slips onto these, so their number counts though the other cells leave the unit out. */
const NO_SLIP = /^[°º℃℉%]|.../;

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
  /** The cells that have a unit after their number, by that unit, until `settleUnit` judges them. */
  readonly #withUnits = new Map<string, { rows: number[]; texts: string[] }>();

  constructor(
    readonly name: string,
    rows: number,
    readonly toNumber: (cell: string) => number,
  ) {
    this.numbers = new Float64Array(rows).fill(NaN);
  }

  /** How many cells are not empty. */
  get cellCount(): number {
    return this.numberCount + this.textCount;
  }

  set(row: number, cell: string): void {
    // A date or a label stands in row after row, and is then read and stored once.
    if (cell === this.#lastText) return this.#setText(row, this.#lastText);
    let number = this.toNumber(cell);
    if (Number.isNaN(number)) {
      const text = cell.trim();
      if (!text) return;
      number = this.#readWithUnit(row, text);
      if (Number.isNaN(number)) return this.#setText(row, text);
    }
    this.numbers[row] = number;
    this.numberCount++;
  }

  /**
   * Call it after the last cell. Cells give the column its unit only if several agree, and at least half of its numbers.
   * A number in any other unit becomes text, as the mistyped `2l` does.
   */
  settleUnit(): void {
    const ranked = [...this.#withUnits].sort(([, a], [, b]) => b.rows.length - a.rows.length);
    const [commonest, { rows } = { rows: [] }] = ranked[0] ?? [];
    const isAgreed =
      rows.length === this.numberCount || (rows.length > 1 && 2 * rows.length >= this.numberCount);
    if (isAgreed) this.unit ??= commonest;
    const stated = this.unit ?? unitInHeading(this.name);
    for (const [unit, cells] of ranked) {
      if (stated ? isSameUnit(unit, stated) : unit === commonest && NO_SLIP.test(unit)) continue;
      cells.rows.forEach((row, index) => {
        this.numbers[row] = NaN;
        this.numberCount--;
        this.#setText(row, cells.texts[index]!);
      });
    }
    this.#withUnits.clear();
  }

  cell(row: number): number | string | undefined {
    const number = this.numbers[row]!;
    return Number.isNaN(number) ? this.texts[row] : number;
  }

  /** Up to `most` of its cells from the start, without the empty ones. */
  sample(most: number): (number | string)[] {
    const cells: (number | string)[] = [];
    const wanted = Math.min(most, this.cellCount);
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

  #readWithUnit(row: number, text: string): number {
    const [, digits, unit] = (text.includes(":") ? undefined : WITH_UNIT.exec(text)) ?? [];
    const number = digits ? this.toNumber(digits) : NaN;
    if (!unit || Number.isNaN(number)) return NaN;
    if (!this.#withUnits.has(unit)) this.#withUnits.set(unit, { rows: [], texts: [] });
    const cells = this.#withUnits.get(unit)!;
    cells.rows.push(row);
    cells.texts.push(text);
    return number;
  }
}
