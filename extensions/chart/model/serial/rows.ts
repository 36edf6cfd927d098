import { isNumeric, readCell, type Field } from "./values.js";

interface Cells {
  cells: string[];
  separator: string;
  /** Whether a space follows the separator, as it does in prose. */
  spaced: boolean;
  bracketed: boolean;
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
  return { cells, separator, spaced: unquoted.includes(`${separator} `), bracketed };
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

    const width = cells.length;
    const isHeader =
      candidate?.cells.length === width &&
      !(isSentence(candidate) && (!row.spaced || this.#headers.has(width)));
    const names = isHeader ? candidate.cells.map(unquote) : this.#headers.get(width);
    if (isProse(row, fields, Boolean(names))) return undefined;
    if (this.#headers.size < 64 || isHeader) this.#headers.set(width, names);
    fields.forEach((field, column) => (field.series = `data.${names?.[column] || column}`));
    return fields.filter(({ value }) => value !== "");
  }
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
