// MY_DATA.HTM in CODAL's format, which docs/data-logging.md lays out. Only one fiber at a time may be in this file.
namespace __logFile {
  const PAGE_END = "<!--FS_START";
  const FIELDS = 0x800;
  const HEADINGS = 0x82d;
  const JOURNAL = 0x1000;
  const ROWS = 0x2000;
  const JOURNAL_ENTRY = 8;
  /** The journal has an entry for each block of rows. Reads take a block at a time too. */
  const BLOCK = 256;
  const LINE_FEED = 10;

  /** The last word is for the mark of a full log. */
  let logEnd = 0;
  let rowsEnd = 0;
  let journalEntryAt = 0;
  let headingsAt = 0;

  /** The line of column names, or nothing. */
  export let headings = "";
  /** Whether something has not fitted since the program started or the log was cleared. */
  export let isFull = false;

  function padded(digits: string, length: number): string {
    while (digits.length < length) digits = "0" + digits;
    return digits;
  }

  function hexDigits(value: number): string {
    let digits = "";
    for (let shift = 28; shift >= 0; shift -= 4) digits += "0123456789ABCDEF".charAt((value >> shift) & 15);
    return digits;
  }

  function writeText(address: number, text: string): void {
    __logStorage.write(address, Buffer.fromUTF8(text));
  }

  function readText(from: number, to: number): string {
    const text = Buffer.create(to - from);
    for (let at = from; at < to; at += BLOCK)
      text.write(at - from, __logStorage.read(at, Math.min(BLOCK, to - at)));
    return text.toString();
  }

  /** The address of the first byte that is wanted, or else `to`. */
  function search(from: number, to: number, isWanted: (byte: number) => boolean): number {
    for (let at = from; at < to; at += BLOCK) {
      const block = __logStorage.read(at, Math.min(BLOCK, to - at));
      for (let index = 0; index < block.length; index++) if (isWanted(block[index])) return at + index;
    }
    return to;
  }

  function isErased(byte: number): boolean {
    return byte == __logStorage.ERASED;
  }

  /** Without DAPLink's version, which is the last. */
  function fields(): string {
    return `UBIT_LOG_FS_V_002\n0x${hexDigits(logEnd)}\x000x${hexDigits(ROWS)}\x00`;
  }

  /** Goes on from the log that the board has, or starts one. After a flash, the runtime has zeroed the fields. */
  export function open(): void {
    if (logEnd) return;
    __logStorage.open();
    logEnd = __logStorage.size - 4;
    const expected = Buffer.fromUTF8(fields());
    if (__logStorage.read(FIELDS, expected.length).equals(expected)) resume();
    else clear(false);
  }

  function resume(): void {
    headingsAt = search(HEADINGS, JOURNAL, (byte) => byte != 0);
    headings = readText(headingsAt, search(headingsAt, JOURNAL, isErased));
    journalEntryAt = (search(JOURNAL + JOURNAL_ENTRY, ROWS, isErased) - 1) & ~(JOURNAL_ENTRY - 1);
    const length = parseInt(readText(journalEntryAt, journalEntryAt + JOURNAL_ENTRY), 16) || 0;
    rowsEnd = search(ROWS + length, logEnd, isErased);
  }

  /** A fast clear leaves old rows in the later pages, which are erased as the log reaches them. */
  export function clear(isFullErase: boolean): void {
    rowsEnd = ROWS;
    journalEntryAt = JOURNAL;
    headingsAt = HEADINGS;
    headings = "";
    isFull = false;
    __logStorage.write(logEnd, Buffer.create(4));
    for (let page = 0; page <= (isFullErase ? logEnd : ROWS); page += __logStorage.pageSize)
      __logStorage.erase(page);

    const page = Buffer.create(FIELDS);
    page.fill(32);
    page.write(0, Buffer.fromUTF8(__logPage.HTML));
    page.write(FIELDS - PAGE_END.length, Buffer.fromUTF8(PAGE_END));
    __logStorage.write(0, page);
    writeText(FIELDS, `${fields()}${padded("" + Math.min(__logDriver.daplinkVersion(), 9999), 4)}\x00`);
    writeText(JOURNAL, hexDigits(0));
    __logStorage.showFile(!isFullErase);
  }

  /** Whether nothing has been appended. */
  export function isEmpty(): boolean {
    return rowsEnd == ROWS;
  }

  /** Keeps the line for after a reset. If there is no room, the rows will name their columns again then. */
  export function setHeadings(line: string): void {
    const at = headingsAt + headings.length;
    if (at + line.length < JOURNAL) {
      __logStorage.write(headingsAt, Buffer.create(headings.length));
      writeText(at, line);
    }
    headingsAt = at;
    headings = line;
  }

  /** Gives false, and writes none of the text, if it does not fit. */
  export function append(text: string): boolean {
    // A full erase has hidden the file.
    if (isEmpty()) __logStorage.showFile(true);
    const end = rowsEnd + text.length;
    if (end > logEnd) {
      if (!isFull) writeText(logEnd + 1, "FUL");
      isFull = true;
      return false;
    }
    // The byte after the rows must always be an erased one.
    const pageSize = __logStorage.pageSize;
    for (let page = rowsEnd - (rowsEnd % pageSize) + pageSize; page <= end; page += pageSize)
      __logStorage.erase(page);
    writeText(rowsEnd, text);
    if (Math.idiv(end, BLOCK) != Math.idiv(rowsEnd, BLOCK)) {
      writeText(journalEntryAt + JOURNAL_ENTRY, hexDigits((end - ROWS) & ~(BLOCK - 1)));
      __logStorage.write(journalEntryAt, Buffer.create(JOURNAL_ENTRY));
      journalEntryAt += JOURNAL_ENTRY;
    }
    rowsEnd = end;
    return true;
  }

  /** The address of the line feed that ends so many lines, or the end of the rows. */
  function endOfLines(from: number, count: number): number {
    return search(from, rowsEnd, (byte) => byte == LINE_FEED && --count == 0);
  }

  /** How many lines there are, the headings among them. */
  export function lineCount(): number {
    let count = 0;
    search(ROWS, rowsEnd, (byte) => {
      if (byte == LINE_FEED) count++;
      return false;
    });
    return count;
  }

  /** As in CODAL, the last line feed is left out, unless fewer lines were there than were asked for. */
  export function lines(first: number, count: number): string {
    const from = first == 0 ? ROWS : endOfLines(ROWS, first) + 1;
    return from < rowsEnd && count > 0 ? readText(from, endOfLines(from, count)) : "";
  }
}
