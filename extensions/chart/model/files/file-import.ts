import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { MakeDockError } from "../../../sdk/common/shared.js";
import { decodeText, readDataLog, readDataLogInPage, type DataLog } from "../../../sdk/common/text.js";
import { findTable, SLICE, tableFromTop, type Advance } from "./csv-table.js";
import { importLog } from "./log-import.js";
import type { Choices, Imported } from "./reading.js";
import { importTable } from "./table-import.js";
import type { Sheet } from "./workbook.js";

/** The most bytes that a file may have to be charted. */
export const LARGEST_FILE = 256 * 2 ** 20;

/** The user's choices for an import, and how to read a workbook. */
export interface ImportOptions extends Choices {
  /** A page gives this, to do the work in a worker. */
  readWorkbook?: (bytes: Uint8Array) => Promise<Sheet[]>;
}

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, index) => bytes[index] === byte);
const hasNumbers = ({ recording }: Imported): boolean => recording.series.some(({ isCharted }) => isCharted);

async function withLineFeeds(text: string, advance: Advance): Promise<string> {
  if (!text.includes("\r")) return text;
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = start + 4 * SLICE + Number(text[start + 4 * SLICE] === "\n");
    parts.push(text.slice(start, end).replace(/\r\n?/g, "\n"));
    start = end;
    await advance(0);
  }
  return parts.join("");
}

async function importText(
  name: string,
  raw: string,
  choices: Choices,
  advance: Advance,
  tableIn = findTable,
): Promise<Imported> {
  await advance(0);
  const text = await withLineFeeds(raw, advance);
  await advance(0);
  const table = tableIn(text);
  if (!table) return importLog(text, name, choices, advance);
  const imported = await importTable(table, name, choices, advance);
  for (let start = 0; start < text.length; start += SLICE) {
    imported.recording.log.append(name, text.slice(start, start + SLICE));
    await advance(1);
  }
  return imported;
}

/** Unless one is chosen, it takes the first sheet that has numbers. */
async function importWorkbook(
  name: string,
  sheets: Sheet[],
  choices: Choices,
  advance: Advance,
): Promise<Imported | undefined> {
  const names = sheets.map((sheet) => sheet.name);
  if (choices.sheet !== undefined && !names.includes(choices.sheet))
    refuse(english(str`It has no sheet "${choices.sheet}", but {${names}, list}.`));
  for (const sheet of sheets.filter((one) => one.name === (choices.sheet ?? one.name))) {
    const imported = await importText(name, sheet.csv, choices, advance);
    if (!hasNumbers(imported)) continue;
    if (names.length > 1 && !choices.sheet)
      imported.remarks.push(
        english(str`Of its {${names.length}, plural, other {# sheets}}, "${sheet.name}" was read.`),
      );
    return { ...imported, sheets: { chosen: sheet.name, names } };
  }
  return undefined;
}

async function importDataLog(
  name: string,
  { csv, isFull }: DataLog,
  choices: Choices,
  advance: Advance,
): Promise<Imported> {
  if (!/\n./.test(csv)) {
    const message = csv
      ? english("The data log is empty: the program has not logged a row yet.")
      : english("The data log is empty: nothing was logged, or the board has been flashed since.");
    refuse(message);
  }
  const imported = await importText(name, csv, choices, advance, tableFromTop);
  if (isFull)
    imported.remarks.push(english("The log is full, so the board stopped logging at its last row."));
  return imported;
}

async function importAny(
  name: string,
  bytes: Uint8Array,
  options: ImportOptions,
  advance: Advance,
): Promise<Imported | undefined> {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new MakeDockError(
      "unsupported",
      english("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV."),
    );
  if (startsWith(bytes, 0x50, 0x4b, 3)) {
    const readWorkbook = options.readWorkbook ?? (await import("./workbook.js")).readWorkbook;
    return importWorkbook(name, await readWorkbook(bytes), options, advance);
  }
  const log = readDataLog(bytes);
  if (log) return importDataLog(name, log, options, advance);
  const text = decodeText(bytes);
  const savedLog = readDataLogInPage(text);
  if (savedLog) return importDataLog(name, savedLog, options, advance);
  return importText(name, text, options, advance);
}

/**
 * Reads a `MY_DATA.HTM`, a workbook, a CSV or a raw log.
 * @throws a `MakeDockError` that names the cause.
 */
export async function importFile(
  name: string,
  bytes: Uint8Array,
  advance: Advance = () => {},
  options: ImportOptions = {},
): Promise<Imported> {
  const imported = await importAny(name, bytes, options, advance);
  if (imported && hasNumbers(imported)) return imported;
  refuse(english("There are no numbers in it to chart."));
}
