// The functions of MakeCode's `flashlog`, which `datalogger` is written on.

/** The unit of the time column. Milliseconds divided by the value are hundredths of the unit, or whole milliseconds. */
const enum FlashLogTimeStampFormat {
  None = 0,
  Milliseconds = 1,
  Seconds = 10,
  Minutes = 600,
  Hours = 36000,
  Days = 864000,
}

namespace flashlog {
  const COMMA = 44;
  const DASH = 45;
  const GREATER = 62;
  const UNDERSCORE = 95;

  class Row {
    constructor(
      public columns: string[],
      public values: string[],
    ) {}
  }

  /** The row being filled. Nothing sleeps until it has been taken, so the rows of two fibers do not mix. */
  let openRow: Row;
  let timeFormat = FlashLogTimeStampFormat.None;
  let isMirrored = false;
  let ticketsGiven = 0;
  let ticketsServed = 0;
  let elapsed = 0;

  /** Gives the log to one fiber at a time, in the order of their asking. */
  function inTurn(job: () => void): void {
    const ticket = ticketsGiven++;
    while (ticketsServed != ticket) basic.pause(1);
    __logFile.open();
    job();
    ticketsServed++;
  }

  /** `control.millis` has 32 bits, which a logger outlasts after 25 days. */
  function milliseconds(): number {
    elapsed += (control.millis() - (elapsed % 4294967296)) >>> 0;
    return elapsed;
  }

  function timeUnit(): string {
    if (timeFormat == FlashLogTimeStampFormat.Milliseconds) return "milliseconds";
    if (timeFormat == FlashLogTimeStampFormat.Seconds) return "seconds";
    if (timeFormat == FlashLogTimeStampFormat.Minutes) return "minutes";
    return timeFormat == FlashLogTimeStampFormat.Hours ? "hours" : "days";
  }

  function timeStamp(): string {
    const steps = Math.floor(milliseconds() / timeFormat);
    if (timeFormat == FlashLogTimeStampFormat.Milliseconds) return "" + steps;
    const hundredths = steps % 100;
    return `${(steps - hundredths) / 100}.${hundredths < 10 ? "0" : ""}${hundredths}`;
  }

  /** Puts `_` for whatever would end the log, a cell, or the comment that holds the log in CODAL's page. */
  function cleaned(text: string, isCell: boolean): string {
    const bytes = Buffer.fromUTF8(text);
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte == GREATER && at >= 2 && bytes[at - 1] == DASH && bytes[at - 2] == DASH)
        bytes.fill(UNDERSCORE, at - 2, 3);
      const endsCell = isCell && (byte == COMMA || byte == 10);
      if (endsCell || byte == 9 || byte == 0 || byte == __logStorage.ERASED) bytes[at] = UNDERSCORE;
    }
    return bytes.toString();
  }

  function append(text: string): boolean {
    const hasFitted = __logFile.append(text);
    if (!hasFitted) control.raiseEvent(DAL.MICROBIT_ID_LOG, DAL.MICROBIT_LOG_EVT_LOG_FULL);
    else if (isMirrored && text) serial.writeString(text.substr(0, text.length - 1) + "\r\n");
    return hasFitted;
  }

  function writeRow(row: Row, timeColumn: string, time: string): void {
    const known = __logFile.headings;
    const columns: string[] = known ? known.substr(0, known.length - 1).split(",") : [];
    const knownCount = columns.length;
    for (const column of row.columns) if (columns.indexOf(column) < 0) columns.push(column);
    if (timeColumn && columns.indexOf(timeColumn) < 0)
      columns.insertAt(__logFile.isEmpty() ? 0 : columns.length, timeColumn);
    if (columns.length > knownCount) {
      __logFile.setHeadings(columns.join(",") + "\n");
      append(__logFile.headings);
    }
    // A row without values only names columns.
    if (row.values.every((value) => !value)) return;
    const cells = columns.map((column) => {
      if (timeColumn && column == timeColumn) return time;
      const index = row.columns.indexOf(column);
      return index < 0 ? "" : row.values[index];
    });
    append(cells.join(",") + "\n");
  }

  /** Starts a row, and ends any that is open. */
  export function beginRow(): number {
    while (openRow) endRow();
    openRow = new Row([], []);
    return DAL.DEVICE_OK;
  }

  /** Sets one cell of the open row. */
  export function logData(key: string, value: string): number {
    if (typeof key != "string" || typeof value != "string") return DAL.DEVICE_INVALID_PARAMETER;
    if (!openRow) beginRow();
    const column = cleaned(key, true);
    if (openRow.columns.indexOf(column) < 0) openRow.columns.push(column);
    openRow.values[openRow.columns.indexOf(column)] = cleaned(value, true);
    return DAL.DEVICE_OK;
  }

  /** Writes the open row to the log. */
  export function endRow(): number {
    const row = openRow;
    if (!row) return DAL.DEVICE_INVALID_STATE;
    openRow = null;
    const timeColumn = timeFormat ? `Time (${timeUnit()})` : "";
    const time = timeFormat ? timeStamp() : "";
    inTurn(() => writeRow(row, timeColumn, time));
    return __logFile.isFull ? DAL.DEVICE_NO_RESOURCES : DAL.DEVICE_OK;
  }

  /** Adds text to the log as it is, outside the columns. */
  export function logString(value: string): number {
    if (typeof value != "string") return DAL.DEVICE_INVALID_PARAMETER;
    let hasFitted = false;
    inTurn(() => {
      hasFitted = append(cleaned(value, false));
    });
    return hasFitted ? DAL.DEVICE_OK : DAL.DEVICE_NO_RESOURCES;
  }

  /** Empties the log. A full erase also wipes every old row, and hides the file until the next one. */
  export function clear(fullErase: boolean): void {
    openRow = null;
    inTurn(() => __logFile.clear(fullErase));
  }

  /** Chooses the unit of the time that later rows get, or none. */
  export function setTimeStamp(format: FlashLogTimeStampFormat): void {
    timeFormat = format;
    // As in CODAL, this puts the file on the drive before any row is logged.
    inTurn(() => {});
  }

  /** Whether each line is also printed. */
  export function setSerialMirroring(enable: boolean): void {
    isMirrored = enable;
  }

  /** How many lines the log has from this one on. The headings are line 0. */
  export function getNumberOfRows(fromRowIndex = 0): number {
    let count = 0;
    inTurn(() => {
      count = __logFile.lineCount();
    });
    return fromRowIndex < 0 ? 0 : Math.max(0, count - (fromRowIndex | 0));
  }

  /** So many lines of the log, from this one on. */
  export function getRows(fromRowIndex: number, nRows: number): string {
    let text = "";
    inTurn(() => {
      text = __logFile.lines(fromRowIndex | 0, nRows | 0);
    });
    return text;
  }
}
