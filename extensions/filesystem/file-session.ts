import type { ReactiveControllerHost } from "lit";
import type { Editor } from "../client/index.js";
import { toMakeDockError, type BoardVersion } from "../common/shared.js";
import { askForText } from "../ui/dialog.js";
import { ExtensionController } from "../ui/extension-controller.js";
import { saveFile } from "../ui/save-file.js";
import { describeFailure, Notices, type Notice } from "../ui/notices.js";
import { addFile, openHex, type Addition } from "./add-files.js";
import { chooseAmong, fetchAll, filesToRescue } from "./board-files.js";
import { chooseFirmware, requireFirmware } from "./firmware-dialogs.js";
import { BOARDS, FirmwareShelf } from "./firmware-shelf.js";
import { buildHex } from "./hex-worker-client.js";
import { filesFormat, isPython, MAIN, utf8, withFiles, type BoardFile } from "./model/files.js";
import { boardName } from "./model/incoming.js";
import { RawRepl } from "./model/raw-repl.js";

const FIRST_PROGRAM = 'from microbit import *\n\ndisplay.show(Image.HAPPY)\nprint("Hello!")\n';

/** The files, and all that the user can do with them. Each command ends in a notice, not an exception. */
export class FileSession {
  readonly extension: ExtensionController<BoardFile[]>;
  readonly shelf = new FirmwareShelf(() => this.host.requestUpdate());
  readonly repl = new RawRepl((text) => this.#editor.writeSerial(text));
  readonly notices: Notices;
  /** Commands run in turn, and only once the files have been read: a drop may come before that. */
  #queue: Promise<unknown>;
  #flashed?: readonly BoardFile[];

  constructor(
    private readonly host: ReactiveControllerHost,
    onSerial: (text: string) => void,
  ) {
    this.notices = new Notices(host);
    this.extension = new ExtensionController(host, {
      format: filesFormat,
      onReady: (editor) =>
        void editor
          .onSerial(({ data, sim }) => sim || this.repl.receive(data) || onSerial(data))
          .catch((error: unknown) => this.notices.report(error)),
    });
    this.#queue = this.extension.ready;
  }

  get files(): BoardFile[] {
    return this.extension.state ?? [];
  }

  get #editor(): Editor {
    return this.extension.editor!;
  }

  edit(name: string, text: string): void {
    this.extension.update(this.files.map((file) => (file.name === name ? { name, data: utf8(text) } : file)));
  }

  /** Resolves to the new file's name. */
  create(): Promise<string | undefined> {
    return this.#run(async () => {
      const name = await this.#askName(
        "New file",
        this.files.some((file) => file.name === MAIN) ? "module.py" : MAIN,
      );
      if (name)
        this.extension.update(
          withFiles(this.files, [{ name, data: utf8(name === MAIN ? FIRST_PROGRAM : "") }]),
        );
      return name;
    });
  }

  rename(old: string): Promise<string | undefined> {
    return this.#run(async () => {
      const name = await this.#askName(`Rename ${old}`, old, old);
      if (name)
        this.extension.update(
          withFiles(
            [],
            this.files.map((file) => (file.name === old ? { ...file, name } : file)),
          ),
        );
      return name;
    });
  }

  delete(name: string): void {
    this.#change(
      this.files.filter((file) => file.name !== name),
      `Deleted ${name}.`,
    );
  }

  add(incoming: File[]): Promise<void> {
    return this.#run(async () => {
      const additions: Addition[] = [];
      // From the latest files, since the user may go on typing while a hex is read.
      const withAdditions = (...more: Addition[]): BoardFile[] =>
        [...additions, ...more].reduce(
          (files, { added, replacesAll }) => withFiles(replacesAll ? [] : files, added),
          this.files,
        );
      const names = (): string[] => additions.flatMap(({ added }) => added.map(({ name }) => name));
      const failures: string[] = [];
      for (const file of incoming) {
        const hasMain = [...incoming.map(({ name }) => boardName(name)), ...names()].includes(MAIN);
        try {
          const addition = await (/\.hex$/i.test(file.name)
            ? openHex(file, withAdditions(), this.shelf, this.notices)
            : addFile(file, withAdditions(), !hasMain));
          // Throws for the file that goes over a limit.
          withAdditions(addition);
          additions.push(addition);
        } catch (error) {
          if (toMakeDockError(error).code !== "cancelled") failures.push(describeFailure(error, file.name));
        }
      }
      const added =
        names().length > 0 ? this.#change(withAdditions(), `Added ${names().join(", ")}.`) : undefined;
      if (failures.length > 0) this.notices.show({ ...added, kind: "error", text: failures.join("\n") });
    });
  }

  async addFromProject(): Promise<void> {
    const chosen = await this.#run(async () => {
      const scripts = Object.entries(await this.#editor.userCode()).flatMap(([name, text]) =>
        isPython(name) ? new File([text], name) : [],
      );
      return chooseAmong("Python files in the project", scripts, "Add", () => true);
    });
    if (chosen?.length) await this.add(chosen);
  }

  addFromBoard(): Promise<void> {
    return this.#run(async () => {
      if (this.#editor.board?.state === "disconnected") await this.#editor.connectBoard();
      const listed = await this.notices.during("Stopping the board's program to list its files", () =>
        this.repl.list(),
      );
      const isNew = ({ name }: { name: string }): boolean => !this.files.some((file) => file.name === name);
      const chosen = await chooseAmong("Files on the board", listed, "Fetch", isNew);
      const fetched = await fetchAll(this.repl, chosen, this.notices);
      if (fetched.length > 0)
        this.#change(
          withFiles(this.files, fetched),
          `Fetched ${fetched.map(({ name }) => name).join(", ")}.`,
        );
    });
  }

  saveHex(): Promise<void> {
    return this.#run(async () => {
      const firmwares = await requireFirmware(this.shelf, this.notices);
      const data = await this.notices.during("Building the hex", () => buildHex(this.files, firmwares));
      await saveFile(this.#editor, { name: "micropython.hex", data });
      this.notices.show({
        kind: "success",
        text: `The hex is for a micro:bit ${firmwares.map(({ board }) => board).join(" or ")}.`,
      });
    });
  }

  chooseFirmware(): Promise<unknown> {
    return this.#run(() => chooseFirmware(this.shelf, this.notices, BOARDS));
  }

  send(text: string): void {
    this.#editor.writeSerial(text).catch((error: unknown) => this.notices.report(error));
  }

  /** Builds first, so that files which do not fit are reported before the board's program is stopped. */
  async prepareFlash(
    board: BoardVersion | undefined,
    signal: AbortSignal,
  ): Promise<{ hex: string; onFlashed(): void }> {
    const firmwares = await requireFirmware(this.shelf, this.notices, board);
    const checked = this.files;
    const checkedHex = await buildHex(checked, firmwares);
    const mayList = board && this.#editor.can("writeSerial");
    const wanted = mayList ? await filesToRescue(this.repl, this.files, this.#flashed, signal) : [];
    const rescued = await fetchAll(this.repl, wanted, this.notices);
    if (rescued.length > 0) this.extension.update(withFiles(this.files, rescued));
    const { files } = this;
    const hex = files === checked ? checkedHex : await buildHex(files, firmwares);
    return { hex, onFlashed: () => (this.#flashed = files) };
  }

  async #askName(heading: string, initial: string, own?: string): Promise<string | undefined> {
    const typed = await askForText(heading, "Name", initial);
    const name = typed && boardName(typed);
    if (name !== own && this.files.some((file) => file.name === name))
      throw new Error(`There is a file ${name} already.`);
    return name;
  }

  /** Undoing puts back only what this change touched, so later edits stay. */
  #change(files: BoardFile[], text: string): Notice {
    const lost = this.files.filter((file) => !files.includes(file));
    const gained = files.filter((file) => !this.files.includes(file));
    const run = (): void =>
      this.extension.update(
        withFiles(
          this.files.filter((file) => !gained.includes(file)),
          lost,
        ),
      );
    this.extension.update(files);
    const notice: Notice = { kind: "success", text, action: { label: "Undo", run } };
    this.notices.show(notice);
    return notice;
  }

  #run<Result>(command: () => Promise<Result>): Promise<Result | undefined> {
    const result = this.#queue.then(command).catch((error: unknown) => void this.notices.report(error));
    this.#queue = result;
    return result;
  }
}
