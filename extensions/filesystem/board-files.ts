import type { Editor } from "../client/index.js";
import { MakeDockError, toMakeDockError } from "../common/shared.js";
import { showDialog } from "../ui/dialog.js";
import type { Notices } from "../ui/notices.js";
import { chooseAmong } from "./choose-among.js";
import { BoardRecord } from "./model/board-record.js";
import { fetchFile, listFiles, type ListedFile } from "./model/board-storage.js";
import { namesOf, type BoardFile } from "./model/files.js";
import { RawRepl } from "./model/raw-repl.js";

function describeRisk(atRisk: ListedFile[], files: readonly BoardFile[]): string {
  const changed = atRisk.filter(({ name }) => files.some((file) => file.name === name));
  const unknown = atRisk.filter((file) => !changed.includes(file));
  return [
    unknown.length > 0 && `Only the board has this: ${namesOf(unknown)}.`,
    changed.length > 0 && `The board has its own version of this: ${namesOf(changed)}. Fetching keeps both.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The files of the connected board, with the questions that go before anything there is replaced. */
export class BoardFiles {
  readonly repl = new RawRepl((text) => this.editor().writeSerial(text));
  readonly record = new BoardRecord();

  constructor(
    private readonly editor: () => Editor,
    private readonly notices: Notices,
  ) {}

  /** Offers the board's files, with those ticked that the project lacks. */
  async fetchChosen(files: readonly BoardFile[]): Promise<BoardFile[]> {
    if (this.editor().board?.state === "disconnected") await this.editor().connectBoard();
    const listed = await this.notices.during("Stopping the board's program to list its files", () =>
      this.repl.converse(listFiles),
    );
    const news = this.record.onlyOnBoard(listed, files);
    const isWanted = (file: ListedFile): boolean =>
      news.includes(file) || !files.some(({ name }) => name === file.name);
    return this.#fetch(await chooseAmong("Files on the board", listed, "Fetch", isWanted));
  }

  /** Asks about what a flash would wipe, and fetches it if the user wants it kept. */
  async rescueBeforeFlash(files: readonly BoardFile[], signal: AbortSignal): Promise<BoardFile[]> {
    let unchecked = "";
    const listed = await this.repl.converse(listFiles).catch((error: unknown) => {
      const { code, message } = toMakeDockError(error);
      // Silence is a board without MicroPython, unless it is our program that will not stop.
      if (code !== "timeout") unchecked = message;
      else if (this.record.mayHaveWritten)
        unchecked = "The program does not stop, and may have written some.";
      return [];
    });
    const atRisk = this.record.onlyOnBoard(listed, files);
    if (atRisk.length === 0 && !unchecked) return [];

    const choice = await showDialog({
      heading: "Flashing wipes the board's files",
      body: unchecked ? `They could not be checked. ${unchecked}` : describeRisk(atRisk, files),
      buttons: [
        { label: "Cancel", value: "" },
        { label: "Wipe them", value: "wipe", kind: "danger" },
        ...(unchecked ? [] : [{ label: "Fetch them first", value: "fetch", kind: "primary" as const }]),
      ],
      signal,
    });
    if (!choice) throw new MakeDockError("cancelled", "Flashing was cancelled.");
    return this.#fetch(choice === "fetch" ? atRisk : []);
  }

  async #fetch(listed: ListedFile[]): Promise<BoardFile[]> {
    if (listed.length === 0) return [];
    const files: BoardFile[] = [];
    await this.notices.during("Fetching the board's files", ({ advance }) =>
      this.repl.converse(async (execute) => {
        for (const file of listed) {
          files.push(await fetchFile(execute, file));
          await advance(files.length / listed.length);
        }
      }),
    );
    this.record.noteFetched(files);
    return files;
  }
}
