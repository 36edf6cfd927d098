import type { ReactiveControllerHost } from "lit";
import type { Firmware } from "../../host-sdk/micropython/micropython-hex.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { msg } from "../../protocol/support/localize/locale.js";
import { Queue } from "../../protocol/support/queue.js";
import type { Editor } from "../sdk/client/index.js";
import { MakeDockError, toMakeDockError, type BoardVersion } from "../sdk/common/shared.js";
import { askForText } from "../sdk/lit/widgets/dialog.js";
import { saveFile } from "../sdk/lit/save-file.js";
import { describeFailure, Notices, type Notice } from "../sdk/lit/widgets/notices.js";
import type { Addition } from "./add-files.js";
import { BoardFiles } from "./board-files.js";
import { mayLog, mayWriteFiles } from "./model/board-record.js";
import { named } from "./model/merge-files.js";
import { ProjectFirmware } from "./project-firmware.js";
import { StoredFiles } from "./stored-files.js";
import { chooseAmong } from "./views/choose-among.js";
import { chooseFirmware, firmwareThatFits, requireFirmware } from "./views/firmware-dialogs.js";
import { BOARDS, FirmwareStore } from "./firmware-store.js";
import { buildHex } from "./hex-worker-client.js";
import {
  boardName,
  besides,
  describePlaces,
  isPython,
  MAIN,
  namesOf,
  utf8,
  withFiles,
  type BoardFile,
} from "../../host-sdk/micropython/files.js";
import type { Target } from "./model/python/mark.js";
import { RemovedFiles } from "./model/removed-files.js";
import { usageOf, USUAL_CAPACITY } from "../../host-sdk/micropython/storage.js";

const FIRST_PROGRAM = 'from microbit import *\n\ndisplay.show(Image.HAPPY)\nprint("Hello!")\n';

/** The files, and all that the user can do with them. Each command ends in a notice, not an exception. */
export class FileSession {
  readonly stored: StoredFiles;
  readonly firmwareStore = new FirmwareStore(() => this.host.requestUpdate());
  readonly removed = new RemovedFiles();
  readonly #board: BoardFiles;
  readonly #projectFirmware: ProjectFirmware;
  readonly notices: Notices;
  /** The version of the board that was last flashed from here. */
  #flashed?: BoardVersion;
  /** Commands run in turn, and only once the files have been read: a drop may come before that. */
  readonly #commands = new Queue();

  constructor(
    private readonly host: ReactiveControllerHost,
    onSerial: (text: string) => void,
  ) {
    this.notices = new Notices(host);
    this.#board = new BoardFiles(() => this.#editor, this.notices);
    this.stored = new StoredFiles(host, this.notices);
    this.#projectFirmware = new ProjectFirmware(this.stored, this.firmwareStore);
    void this.#commands.run(async () => {
      const editor = await this.stored.ready;
      this.#board.record.noteOurs(this.files);
      editor
        .onSerial(({ data, sim }) => sim || this.#board.repl.receive(data) || onSerial(data))
        .catch((error: unknown) => this.notices.report(error));
    });
  }

  get files(): BoardFile[] {
    return this.stored.files;
  }

  get #editor(): Editor {
    return this.stored.editor!;
  }

  edit(name: string, text: string): void {
    this.stored.update(this.files.map((file) => (file.name === name ? { name, data: utf8(text) } : file)));
  }

  /** Resolves to the new file's name. */
  create(): Promise<string | undefined> {
    return this.#run(async () => {
      const name = await this.#askName(msg("New file"), named(this.files, MAIN) ? "module.py" : MAIN);
      if (name)
        this.stored.update(withFiles(this.files, [{ name, data: utf8(name === MAIN ? FIRST_PROGRAM : "") }]));
      return name;
    });
  }

  rename(old: string): Promise<string | undefined> {
    return this.#run(async () => {
      const name = await this.#askName(msg(str`Rename ${old}`), old, old);
      if (!name) return name;
      const renamed = this.files.map((file) => (file.name === old ? { ...file, name } : file));
      this.stored.update(withFiles([], renamed));
      return name;
    });
  }

  delete(name: string): Promise<unknown> {
    const others = (): BoardFile[] => this.files.filter((file) => file.name !== name);
    return this.#run(async () =>
      this.#change(others(), english(str`Deleted ${name}.`), { namesWhatGoes: true }),
    );
  }

  restore(): Promise<void> {
    return this.#run(async () => {
      const offered = this.removed.files.map((file) => ({ ...file, size: file.data.length }));
      const heading = msg("Deleted and replaced files");
      this.#addBeside(await chooseAmong(heading, offered, msg("Bring back"), () => false), "old");
    });
  }

  add(incoming: File[]): Promise<void> {
    return this.#run(async () => {
      const additions: Addition[] = [];
      // From the latest files, since the user may go on typing while a hex is read.
      const withAdditions = (...more: Addition[]): BoardFile[] =>
        [...additions, ...more].reduce(
          (files, { added, replacesAll }) =>
            withFiles(replacesAll ? files.filter(({ name }) => this.stored.isGenerated(name)) : files, added),
          this.files,
        );
      const names = (): string[] => additions.flatMap(({ added }) => namesOf(added));
      const failures: string[] = [];
      const { addFile, openHex } = await import("./add-files.js");
      for (const file of incoming) {
        const hasMain = [...incoming.map(({ name }) => boardName(name)), ...names()].includes(MAIN);
        try {
          const addition = await (/\.hex$/i.test(file.name)
            ? openHex(file, withAdditions(), this.firmwareStore, this.notices)
            : addFile(file, withAdditions(), !hasMain));
          const twice = addition.replacesAll
            ? []
            : addition.added.filter(({ name }) => names().includes(name));
          if (besides(withAdditions(), twice, "other").some((file) => !twice.includes(file)))
            throw new Error(
              english(
                str`Another of these files is {${namesOf(twice)}, list} on the board. Add this one by itself.`,
              ),
            );
          // Throws for the file that goes over a limit.
          withAdditions(addition);
          additions.push(addition);
        } catch (error) {
          if (toMakeDockError(error).code !== "cancelled") failures.push(describeFailure(error, file.name));
        }
      }
      const firmwares = additions.findLast((addition) => addition.firmwares)?.firmwares;
      const alsoUndo = firmwares && (await this.#projectFirmware.use(firmwares));
      const added =
        names().length > 0
          ? this.#change(withAdditions(), english(str`Added {${names()}, list}.`), { alsoUndo })
          : undefined;
      if (failures.length > 0) this.notices.show({ ...added, kind: "error", text: failures.join("\n") });
    });
  }

  async addFromProject(): Promise<void> {
    const chosen = await this.#run(async () => {
      const scripts = Object.entries(await this.#editor.userCode()).flatMap(([name, text]) =>
        isPython(name) ? new File([text], name) : [],
      );
      return chooseAmong(msg("Python files in the project"), scripts, msg("Add"), () => true);
    });
    if (chosen?.length) await this.add(chosen);
  }

  addFromBoard(): Promise<void> {
    return this.#run(async () => this.#addBeside(await this.#board.fetchChosen(this.files), "board"));
  }

  saveHex(): Promise<void> {
    return this.#run(async () => {
      const firmwares = await this.#firmwareFor(undefined);
      const data = await this.notices.during(english("Building the hex"), () =>
        buildHex(this.files, firmwares),
      );
      await saveFile(this.#editor, { name: "micropython.hex", data });
      this.notices.show({
        kind: "success",
        text: english(str`The hex is for a micro:bit {${firmwares.map(({ board }) => board)}, list, or}.`),
      });
    });
  }

  chooseFirmware(): Promise<unknown> {
    return this.#run(async () =>
      this.#projectFirmware.giveWay(await chooseFirmware(this.firmwareStore, this.notices, BOARDS)),
    );
  }

  send(text: string): void {
    if (text.includes("\r")) this.#board.record.hasTyped = true;
    this.#board.type(text).catch((error: unknown) => this.notices.report(error));
  }

  /** Sends the changes over the prompt. Resolves to "absent" if there is none, and so a hex is needed. */
  sendChanges(): Promise<"sent" | "absent" | undefined> {
    return this.#run(async () => {
      if (!(await this.#board.connect())) return "absent";
      await this.#catchUp();
      const { files } = this;
      const board = this.#editor.board?.version;
      // The board's own firmware is unknown, so only what fits none is refused here.
      const usage =
        board && usageOf(files, board, Math.max(USUAL_CAPACITY[board], this.firmwareStore.capacity(board)));
      if (usage && !usage.fits) throw new MakeDockError("limit", usage.warning!);
      const keep = (fetched: BoardFile[]): BoardFile[] => {
        this.#addBeside(fetched, "board");
        return this.files;
      };
      return (await this.#board.send(files, keep)) ? "sent" : "absent";
    });
  }

  /** Builds first, so that files which do not fit are reported before the board's program is stopped. */
  async prepareFlash(
    board: BoardVersion | undefined,
    signal: AbortSignal,
  ): Promise<{ hex: string; onFlashed(): void }> {
    this.notices.dismissFailure();
    const firmwares = await this.#firmwareFor(board);
    const checked = this.files;
    const checkedHex = await buildHex(checked, firmwares);
    if (board)
      this.#addBeside(await this.#board.rescueBeforeFlash(this.files, firmwares[0]!, signal), "board");
    const { files } = this;
    const hex = files === checked ? checkedHex : await buildHex(files, firmwares);
    const onFlashed = (): void => {
      this.#board.record.noteOurs(files);
      this.#board.record.noteSent(files);
      this.#flashed = board;
    };
    return { hex, onFlashed };
  }

  /** A flash is quicker than the prompt once the board has our firmware, unless it must ask about the board's data. */
  get isFlashQuicker(): boolean {
    const board = this.stored.editor?.board?.version;
    const { hasTyped, mayHaveWritten } = this.#board.record;
    const mayHoldData = hasTyped || mayHaveWritten || mayWriteFiles(this.files) || mayLog(this.files);
    return board !== undefined && board === this.#flashed && !mayHoldData;
  }

  /** What the files will run on. A board that is not connected may be of either version. */
  get target(): Target {
    const board = this.stored.editor?.board?.version;
    return { board, version: board && this.firmwareStore.version(board), modules: this.#board.vendorModules };
  }

  /** Other extensions first store what they hold, since they may write modules too. */
  async #catchUp(): Promise<void> {
    await this.stored.catchUp();
    await this.#projectFirmware.ready;
  }

  /** Without a board, it is for a hex that is saved. */
  async #firmwareFor(board: BoardVersion | undefined): Promise<Firmware[]> {
    await this.#catchUp();
    const firmwares = await requireFirmware(this.firmwareStore, this.notices, board);
    return board ? firmwares : firmwareThatFits(this.files, firmwares);
  }

  async #askName(heading: string, initial: string, own?: string): Promise<string | undefined> {
    const typed = await askForText(heading, msg("Name"), initial);
    const name = typed && boardName(typed);
    if (name !== own && named(this.files, name))
      throw new Error(english(str`There is a file ${name} already.`));
    return name;
  }

  /** Replaces nothing: a file whose name is taken gets `tag` added to it. */
  #addBeside(incoming: BoardFile[], tag: "old" | "board"): void {
    if (incoming.length === 0) return;
    const placed = besides(this.files, incoming, tag);
    const places = describePlaces(incoming, placed);
    const text =
      tag === "old"
        ? english(str`Brought back {${places}, list}.`)
        : english(str`Fetched {${places}, list}.`);
    this.#change(withFiles(this.files, placed), text);
  }

  /** Returns the files that went. */
  #replaceFiles(files: BoardFile[]): BoardFile[] {
    const removed = this.removed.noteChange(this.files, files);
    this.stored.update(files);
    return removed;
  }

  /** Undoing puts back only what this change touched, and keeps what has been edited since. */
  #change(
    files: BoardFile[],
    text: string,
    { namesWhatGoes, alsoUndo }: { namesWhatGoes?: boolean; alsoUndo?: () => void } = {},
  ): Notice {
    const lost = this.files.filter((file) => !files.includes(file));
    const gained = files.filter((file) => !this.files.includes(file));
    const undo = (): void => {
      const kept = this.files.filter((file) => !gained.includes(file));
      const placed = besides(kept, lost, "old");
      this.#replaceFiles(withFiles(kept, placed));
      alsoUndo?.();
      if (placed.some((file) => !lost.includes(file)))
        this.notices.show({
          kind: "success",
          text: english(str`Brought back {${describePlaces(lost, placed)}, list}.`),
        });
    };
    const removed = this.#replaceFiles(files);
    const notice: Notice = {
      kind: "success",
      text:
        removed.length === 0 || namesWhatGoes
          ? text
          : `${text} ${english(str`This replaced your {${namesOf(removed)}, list}.`)}`,
      action: { label: english("Undo"), run: () => void this.#run(async () => undo()) },
    };
    this.notices.show(notice);
    return notice;
  }

  #run<Result>(command: () => Promise<Result>): Promise<Result | undefined> {
    return this.#commands.run(() => {
      this.notices.dismissFailure();
      return command().catch((error: unknown) => void this.notices.report(error));
    });
  }
}
