import { unzipSync, zipSync } from "fflate";
import Papa from "papaparse";
import readSheets from "read-excel-file/universal";
import { english } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { MakeDockError } from "../../../sdk/common/shared.js";
import { DAY_ZERO, HOUR } from "../serial/time-headings.js";

const MOST_UNPACKED_BYTES = 256 * 2 ** 20;
/** A time of day or a duration is stored as a date just after the spreadsheet's first day. */
const FIRST_REAL_DATE = Date.UTC(1905, 0, 1);

/** One sheet of a workbook, as CSV. */
export interface Sheet {
  name: string;
  csv: string;
}

/** The reader would unpack without a bound, and in workers that a content security policy forbids. */
function withoutCompression(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  let size = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(?:xml|rels)$/i.test(name)) return false;
      if ((size += originalSize) <= MOST_UNPACKED_BYTES) return true;
      throw new MakeDockError(
        "limit",
        english("Unpacked, the workbook is larger than 256 MiB. Save it as CSV."),
      );
    },
  });
  if (!files["xl/workbook.xml"])
    refuse(english("This is an archive, or a workbook that is not .xlsx. Save it as .xlsx or CSV."));
  return zipSync(files, { level: 0 });
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String((cell as string | number | boolean | null) ?? "");
  // Days are stored as fractions, and come back a millisecond short.
  const time = cell.getTime() + Number(cell.getUTCMilliseconds() === 999);
  const iso = new Date(time).toJSON() ?? "";
  if (time >= FIRST_REAL_DATE) return iso.replace(/T00:00:00\.000Z|Z/, "");
  return `${Math.floor((time - DAY_ZERO) / HOUR)}${iso.slice(13, -1)}`;
}

/** Each sheet of an `.xlsx` that holds anything. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readSheets(withoutCompression(bytes).buffer);
    return sheets
      .filter(({ data }) => data.length > 0)
      .map(({ sheet, data }) => ({
        name: sheet,
        csv: Papa.unparse(
          data.map((row) => row.map(textOf)),
          { delimiter: "\t", newline: "\n" },
        ),
      }));
  } catch (error) {
    if (error instanceof MakeDockError) throw error;
    refuse(english("The workbook is damaged. Open it in a spreadsheet, and save it again."));
  }
}
