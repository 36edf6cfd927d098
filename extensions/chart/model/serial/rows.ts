import { readLabelledCells, readSpacedLabels } from "./labels.js";
import { isNumeric, readCell, type Field } from "./values.js";

const MOST_EMPTY_CELLS = 64;

interface Cells {
  cells: string[];
  separator: string;
  /** Whether a space follows the separator, as it does in prose. */
  spaced: boolean;
  bracketed: boolean;
  /** Empty cells at the end, which are not among `cells`. */
  trailing: number;
}

function split(line: string): Cells {
  const bracketed = /^\(.*\)$|^\[.*\]$/.test(line);
  const inner = bracketed ? line.slice(1, -1).trim() : line;
  const unquoted = inner.replace(/"[^"]*"/g, "");
  const separator =
    ["\t", ";", ",", "|"].find(
      (candidate) => unquoted.includes(candidate) && !(candidate === "\t" && /,\t/.test(unquoted)),
    ) ?? " ";
  const cell = new RegExp(`\\s*("(?:[^"]|"")*"|'[^']*'|[^${separator}]*)[ ]*(?:[${separator}]|$)`, "gy");
  const cells =
    separator === " " ? inner.split(/ +/) : Array.from(inner.matchAll(cell), ([, text = ""]) => text.trim());
  while (cells.at(-1) === "") cells.pop();
  let trailing = 0;
  while (inner.at(-1 - trailing) === separator) trailing++;
  return { cells, separator, spaced: unquoted.includes(`${separator} `), bracketed, trailing };
}

const unquote = (cell: string): string =>
  /^(["']).*\1$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;

/** `Hello, world` and `Starting up`: a capital, then only words in lower case. */
function isSentence({ cells: [first = "", ...rest], separator, spaced }: Cells): boolean {
  return (
    (spaced || separator === " ") &&
    /^\p{Lu}/u.test(first) &&
    rest.every((cell) => /^\p{Ll}[\p{Ll} ]+$/u.test(cell))
  );
}

/** Rows of values, as in `1,2,3` and `(1, 2.5)`. The line just before one may be its header. */
export class RowReader {
  #candidate?: Cells;
  /** Column names by the number of columns, for each width that has been seen. */
  readonly #headers = new Map<number, string[] | undefined>();

  /** The headers in force. */
  get headings(): string[][] {
    return [...this.#headers.values()].filter((names) => names !== undefined);
  }

  set headings(headings: string[][]) {
    for (const names of headings) this.#headers.set(names.length, names);
  }

  /** Call for each line that is something else. */
  interrupt(): void {
    this.#candidate = undefined;
  }

  read(line: string): Field[] | undefined {
    const candidate = this.#candidate;
    const row = split(line);
    const { cells, separator } = row;
    const decimalComma = separator === ";" || separator === "\t";
    const fields = cells.map((cell) =>
      readCell(
        "",
        unquote(decimalComma ? cell.replace(/^([+-]?\d+),(?=\d+(?:[eE][+-]?\d+)?$)/, "$1.") : cell),
      ),
    );
    const hasNumbers = fields.some(isNumeric);
    const mayBeHeader =
      !hasNumbers &&
      cells.length > 1 &&
      !/[!?:]$|[\p{L}.]\.$|[<>]/u.test(line) &&
      cells.every((cell) => cell.length <= 64);
    this.#candidate = mayBeHeader ? row : undefined;
    if (cells.length === 2 && separator === " " && isNumeric(readCell("", line)))
      return [readCell("data.0", line)];
    if (!hasNumbers) return undefined;

    const width = this.#widthOf(row, candidate);
    const isHeader =
      candidate?.cells.length === width &&
      !(isSentence(candidate) && (!row.spaced || this.#headers.has(width)));
    const names = isHeader ? candidate.cells.map(unquote) : this.#headers.get(width);
    const labelled = isNumeric(fields[0]!) ? undefined : readLabelled(line, row, fields, names);
    if (labelled) return labelled;
    if (isProse(row, fields, Boolean(names))) return undefined;
    if (this.#headers.size < 64 || isHeader) this.#headers.set(width, names);
    fields.forEach((field, column) => (field.series = `data.${names?.[column] || column}`));
    return fields.filter(({ value }) => value !== "");
  }

  /** A separator at the end is an empty cell where a header has a name for it, and otherwise only a habit. */
  #widthOf({ cells, trailing }: Cells, candidate?: Cells): number {
    for (let width = cells.length + Math.min(trailing, MOST_EMPTY_CELLS); width > cells.length; width--)
      if (candidate ? candidate.cells.length === width : this.#headers.get(width)) return width;
    return cells.length;
  }
}

/** A row that begins with its own name. Under a header, the first cell is data, unless the header says otherwise. */
function readLabelled(line: string, row: Cells, fields: Field[], header?: string[]): Field[] | undefined {
  if (row.separator === " ") return row.bracketed ? undefined : readSpacedLabels(line);
  if (header && !/^(?:val(?:ue)?|reading|on|off|true|false|ok)$/i.test(header[1] ?? "")) return undefined;
  // As in "Ready, 3".
  const mayBeProse = row.spaced && !row.bracketed && row.separator === ",";
  return mayBeProse && !/^\p{Ll}\S*$/u.test(row.cells[0]!) ? undefined : readLabelledCells(fields);
}

function isProse(
  { cells, separator, spaced, bracketed }: Cells,
  fields: Field[],
  hasHeader: boolean,
): boolean {
  const words = cells.filter(
    (cell, column) =>
      !isNumeric(fields[column]!) &&
      !/^(?:-?inf(?:inity)?|nan|true|false|none|null|ovf|["'].*|)$/i.test(cell),
  );
  if (words.length === 0 || bracketed) return false;
  if (separator === " ") return true;
  return (
    !hasHeader && spaced && (words.some((word) => /[ !?]/.test(word)) || 2 * words.length >= cells.length)
  );
}
