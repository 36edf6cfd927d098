import { english, str } from "../../protocol/support/localize/english.js";
import { msg, translated } from "../../protocol/support/localize/locale.js";
import type { Editor } from "../sdk/client/index.js";
import { MakeDockError, toMakeDockError } from "../sdk/common/shared.js";
import { askToConfirm, showDialog } from "../sdk/lit/widgets/dialog.js";
import type { Notices, Task } from "../sdk/lit/widgets/notices.js";
import { chooseAmong } from "./views/choose-among.js";
import { modulesMissingFrom } from "./hex-worker-client.js";
import { BoardRecord, mayLog } from "./model/board-record.js";
import { builtInModules, fetchFile, listFiles, type ListedFile } from "./model/board-storage.js";
import { namesOf, type BoardFile } from "../../host-sdk/micropython/files.js";
import type { Firmware } from "../../host-sdk/micropython/micropython-hex.js";
import { NoPrompt, RawRepl, type Execute } from "./model/raw-repl.js";
import { sendChanges } from "./model/send-files.js";

function describeRisk(atRisk: ListedFile[], files: readonly BoardFile[]): string {
  const changed = atRisk.filter(({ name }) => files.some((file) => file.name === name));
  const unknown = atRisk.filter((file) => !changed.includes(file));
  return [
    unknown.length > 0 &&
      msg(str`This is on the board, and not in this project: {${namesOf(unknown)}, list}.`),
    changed.length > 0 &&
      msg(str`The board has its own version of this: {${namesOf(changed)}, list}. Fetching keeps both.`),
  ]
    .filter(Boolean)
    .join(" ");
}

const RESTART = "\x04";
const SILENT = english(
  "It holds MicroPython, but does not answer. Its program may have called uart.init, or another program may be using the serial port.",
);

const WIPING = {
  heading: english("Flashing wipes the board's files"),
  lose: english("Wipe them"),
  canFetch: true,
};
const REPLACING = {
  heading: english("Running replaces files on the board"),
  lose: english("Replace them"),
  canFetch: true,
};

async function askToFetch(
  { heading, lose, canFetch }: { heading: string; lose: string; canFetch: boolean },
  body: string,
  signal: AbortSignal,
): Promise<boolean> {
  const choice = await showDialog({
    heading: translated(heading),
    body,
    buttons: [
      { label: msg("Cancel"), value: "" },
      { label: translated(lose), value: "lose", kind: "danger" },
      ...(canFetch ? [{ label: msg("Fetch them first"), value: "fetch", kind: "primary" as const }] : []),
    ],
    signal,
  });
  if (!choice) throw new MakeDockError("cancelled", english("It was cancelled."));
  return choice === "fetch";
}

/** The files of the connected board, with the questions that go before anything there is replaced. */
export class BoardFiles {
  readonly repl = new RawRepl((text) => this.editor().writeSerial(text, { sim: false }));
  readonly record = new BoardRecord();
  /** The imports that only the board's own build of MicroPython provides, as last seen. */
  vendorModules: readonly string[] = [];

  /** Keys that wait for the last ones to be sent. */
  #typed = "";
  #alwaysClearsLog = false;

  constructor(
    private readonly editor: () => Editor,
    private readonly notices: Notices,
  ) {}

  /** False where the editor or the browser cannot talk to a board, though it may still save a hex. */
  async connect(): Promise<boolean> {
    const editor = this.editor();
    if (!editor.can("writeSerial")) return false;
    try {
      if (editor.board?.state === "disconnected") await editor.connectBoard();
      return true;
    } catch (error) {
      if (toMakeDockError(error).code === "unsupported") return false;
      throw error;
    }
  }

  /** Keys go in order, and wait for a conversation to end. */
  async type(keys: string): Promise<void> {
    const isSending = this.#typed !== "";
    this.#typed += keys;
    if (isSending) return;
    try {
      while (this.#typed) {
        await this.repl.free();
        // The board needs a moment to stop its program, and drops what comes with the Ctrl-C.
        const sent = this.#typed.slice(0, this.#typed.indexOf("\x03") + 1 || undefined);
        await this.editor().writeSerial(sent, { sim: false });
        this.#typed = this.#typed.slice(sent.length);
      }
    } finally {
      this.#typed = "";
    }
  }

  /**
   * Sends what has changed over the prompt, and leaves the program stopped. `keep` is given the board's own versions
   * of files, if the user wants them, before they go, and gives the project's files with them.
   * False if the board does not run MicroPython.
   */
  async send(
    files: readonly BoardFile[],
    keep: (files: BoardFile[]) => readonly BoardFile[],
  ): Promise<boolean> {
    let isUntouched = true;
    const work = async (execute: Execute, { advance, signal }: Task): Promise<true> => {
      const confirm = async (
        atRisk: ListedFile[],
        clearsLog: boolean,
      ): Promise<readonly BoardFile[] | undefined> => {
        isUntouched = true;
        if (clearsLog) await this.#confirmClearingLog(signal);
        const wantsThem =
          atRisk.length > 0 && (await askToFetch(REPLACING, describeRisk(atRisk, files), signal));
        const fetched: BoardFile[] = [];
        for (const file of wantsThem ? atRisk : []) fetched.push(await fetchFile(execute, file));
        const latest = wantsThem ? keep(fetched) : undefined;
        signal.throwIfAborted();
        isUntouched = false;
        return latest;
      };
      await this.#findVendorModules(execute, files);
      await sendChanges(execute, files, this.record, { confirm, advance });
      return true;
    };
    return this.notices
      .during(english("Sending the changes"), (task) =>
        this.repl.converse((execute) => work(execute, task), { afresh: true }),
      )
      .catch((error: unknown) => {
        if (error instanceof NoPrompt) return false;
        if (isUntouched) this.#restart();
        throw error;
      });
  }

  /** Offers the board's files, with those ticked that the project lacks. */
  async fetchChosen(files: readonly BoardFile[]): Promise<BoardFile[]> {
    if (this.editor().board?.state === "disconnected") await this.editor().connectBoard();
    const listed = await this.notices.during(english("Stopping the board's program to list its files"), () =>
      this.repl.converse(listFiles),
    );
    const news = this.record.unknown(listed, files);
    const isWanted = (file: ListedFile): boolean =>
      news.includes(file) || !files.some(({ name }) => name === file.name);
    const chosen = await chooseAmong(msg("Files on the board"), listed, msg("Fetch"), isWanted);
    return this.#fetch(chosen).finally(() => this.#restart());
  }

  /**
   * Asks about what a flash would wipe, and fetches it if the user wants it kept. That stops the board's
   * program, which starts again if `signal` says that there was no flash after all.
   */
  async rescueBeforeFlash(
    files: readonly BoardFile[],
    firmware: Firmware,
    signal: AbortSignal,
  ): Promise<BoardFile[]> {
    let unchecked = "";
    const look = (execute: Execute): Promise<ListedFile[]> =>
      this.#findVendorModules(execute, files).then(() => listFiles(execute));
    this.vendorModules = [];
    let listed: ListedFile[] = [];
    try {
      listed = await this.repl.converse(look);
      if (signal.aborted) this.#restart();
      signal.addEventListener("abort", () => this.#restart());
    } catch (error) {
      if (!(error instanceof NoPrompt)) unchecked = toMakeDockError(error).message;
      else if (await this.#mayHoldMicroPython()) unchecked = SILENT;
    }
    await this.#confirmFirmware(firmware, signal);
    if (mayLog(this.record.known(listed, files))) await this.#confirmClearingLog(signal);
    const atRisk = this.record.unknown(listed, files);
    if (atRisk.length === 0 && !unchecked) return [];

    const wanted = unchecked
      ? await askToFetch(
          { ...WIPING, canFetch: false },
          `${msg("They could not be checked.")} ${translated(unchecked)}`,
          signal,
        )
      : await askToFetch(WIPING, describeRisk(atRisk, files), signal);
    return this.#fetch(wanted ? atRisk : []);
  }

  /** Silence is no proof of a board without MicroPython, so its flash is looked at where the editor can do that. */
  async #mayHoldMicroPython(): Promise<boolean> {
    const editor = this.editor();
    return editor.can("inspectBoard")
      ? (await editor.inspectBoard()).microPython
      : this.record.mayHaveWritten;
  }

  #restart(): void {
    // A board that has gone meanwhile has no program to start.
    this.type(RESTART).catch(() => {});
  }

  async #findVendorModules(execute: Execute, files: readonly BoardFile[]): Promise<void> {
    const { unprovidedModules } = await import("./model/hints.js");
    this.vendorModules = await builtInModules(execute, unprovidedModules(files));
  }

  async #confirmFirmware(firmware: Firmware, signal: AbortSignal): Promise<void> {
    const lost = await modulesMissingFrom(firmware, this.vendorModules);
    if (lost.length === 0) return;
    const agreed = await askToConfirm({
      heading: msg("Flashing replaces the board's MicroPython"),
      body: msg(
        str`Your program imports {${lost}, list}, which is built into the board's MicroPython and not into the one here. Run sends your files and keeps it.`,
      ),
      yes: msg("Replace it"),
      kind: "danger",
      signal,
    });
    if (!agreed) throw new MakeDockError("cancelled", english("It was cancelled."));
    this.vendorModules = this.vendorModules.filter((name) => !lost.includes(name));
  }

  /** The log cannot be read from here. A virtual board's panel keeps a copy of it. */
  async #confirmClearingLog(signal: AbortSignal): Promise<void> {
    const { board } = this.editor();
    if (board?.version !== "V2" || board.virtual || this.#alwaysClearsLog) return;
    const choice = await showDialog({
      heading: msg("This clears the board's data log"),
      body: msg("To keep what the program has logged, first copy MY_DATA.HTM from the MICROBIT drive."),
      buttons: [
        { label: msg("Cancel"), value: "" },
        { label: msg("Clear it, and stop asking"), value: "always" },
        { label: msg("Clear it"), value: "once", kind: "danger" },
      ],
      signal,
    });
    if (!choice) throw new MakeDockError("cancelled", english("It was cancelled."));
    this.#alwaysClearsLog = choice === "always";
  }

  async #fetch(listed: ListedFile[]): Promise<BoardFile[]> {
    if (listed.length === 0) return [];
    const files: BoardFile[] = [];
    await this.notices.during(english("Fetching the board's files"), ({ advance }) =>
      this.repl.converse(async (execute) => {
        for (const file of listed) {
          files.push(await fetchFile(execute, file));
          await advance(files.length / listed.length);
        }
      }),
    );
    return files;
  }
}
