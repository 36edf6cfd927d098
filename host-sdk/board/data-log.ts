/** One program's MY_DATA.HTM. */
export interface KeptLog {
  file: Uint8Array<ArrayBuffer>;
  /** The CSV inside the file. */
  text: string;
  lastWritten: Date;
  isSaved: boolean;
}

/** A board's data logs, oldest first. A flash wipes the board's own, so what each program logged is kept here. */
export class DataLogs {
  readonly all: KeptLog[] = [];
  #wasFlashed = false;

  get hasUnsaved(): boolean {
    return this.all.some(({ isSaved }) => !isSaved);
  }

  noteFlash(): void {
    this.#wasFlashed = true;
  }

  /** Takes what the board holds now. */
  async update(file: Uint8Array): Promise<void> {
    const { readDataLog } = await import("../../protocol/formats/data-log.js");
    const text = readDataLog(file)?.csv;
    const last = this.all.at(-1);
    if (!text || text === last?.text) return;
    const continues = last !== undefined && text.startsWith(last.text);
    // Without a flash, it was the program that deleted the earlier rows.
    if (continues || !this.#wasFlashed) this.all.pop();
    if (!continues) this.#wasFlashed = false;
    this.all.push({ file: new Uint8Array(file), text, lastWritten: new Date(), isSaved: false });
  }
}
