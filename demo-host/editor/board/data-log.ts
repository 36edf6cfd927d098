const METADATA = 0x800;
/** The format's name, then where the log ends and where its rows start. */
const HEADER = /^UBIT_LOG_FS_V_\d{3}\n0x[\da-f]{8}\0(0x[\da-f]{8})\0/i;
const ERASED = 0xff;

/** One program's MY_DATA.HTM. */
export interface DataLog {
  file: Uint8Array<ArrayBuffer>;
  /** The CSV inside the file. */
  text: string;
  lastWritten: Date;
  isSaved: boolean;
}

function textIn(file: Uint8Array): string {
  const start = HEADER.exec(String.fromCharCode(...file.subarray(METADATA, METADATA + 64)))?.[1];
  if (start === undefined) return "";
  const rest = file.subarray(Number(start));
  const end = rest.indexOf(ERASED);
  return new TextDecoder().decode(end < 0 ? rest : rest.subarray(0, end));
}

/** A board's data logs, oldest first. A flash wipes the board's own, so what each program logged is kept here. */
export class DataLogs {
  readonly all: DataLog[] = [];
  #wasFlashed = false;

  get hasUnsaved(): boolean {
    return this.all.some(({ isSaved }) => !isSaved);
  }

  noteFlash(): void {
    this.#wasFlashed = true;
  }

  /** Takes what the board holds now. */
  update(file: Uint8Array): void {
    const text = textIn(file);
    const last = this.all.at(-1);
    if (!text || text === last?.text) return;
    const continues = last !== undefined && text.startsWith(last.text);
    // Without a flash, it was the program that deleted the earlier rows.
    if (continues || !this.#wasFlashed) this.all.pop();
    if (!continues) this.#wasFlashed = false;
    this.all.push({ file: new Uint8Array(file), text, lastWritten: new Date(), isSaved: false });
  }
}
