import { strToU8, zipSync } from "fflate";

/** A `MY_DATA.HTM` with this table. `stale` is what an earlier log has left after its end. */
export function dataLogOf(csv, { stale = "", size = 0x1f000, isFull = false, encoding = "utf8" } = {}) {
  const bytes = Buffer.alloc(size, 0xff);
  const viewer = '<!doctype html><script>document.title = "UBIT_LOG_FS_V_002"; window.ran = "x:1"</script>';
  const hex = (number) => `0x${number.toString(16).toUpperCase().padStart(8, "0")}`;
  bytes.write(`${viewer.padEnd(2036)}<!--FS_START`);
  bytes.write(
    `UBIT_LOG_FS_V_002\n${hex(size - 4)}\0${hex(0x2000)}\x000257\0${csv.split("\n")[0]}\n`,
    2048,
    encoding,
  );
  const length = bytes.write(csv, 0x2000, encoding);
  bytes.write(stale, Math.min(size, 0x2000 + length + 1));
  if (isFull) bytes.write("FUL", size - 3);
  return bytes;
}

/** An `.xlsx` from `{ sheet: rows }`. A cell is text, a number, or `{ days }` for one formatted as a date and time. */
export function workbookOf(sheets) {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const each = (items, write) => items.map(write).join("");
  const cellOf = (cell, place) => {
    if (typeof cell === "string") return `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    return `<c r="${place}"${cell.days ? ' s="1"' : ""}><v>${cell.days ?? cell}</v></c>`;
  };
  const rowOf = (cells, row) =>
    `<row r="${row + 1}">${each(cells, (cell, column) => cellOf(cell, "ABCDEF"[column] + (row + 1)))}</row>`;
  const names = Object.keys(sheets);
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${each(names, (name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="s${index}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(names, (_, index) => `<Relationship Id="s${index}" Type="${relations}/worksheet" Target="worksheets/${index}.xml"/>`)}<Relationship Id="styles" Type="${relations}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
  };
  names.forEach((name, index) => {
    files[`xl/worksheets/${index}.xml`] =
      `<worksheet ${main}><sheetData>${each(sheets[name], rowOf)}</sheetData></worksheet>`;
  });
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
