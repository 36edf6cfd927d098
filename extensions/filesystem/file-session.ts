import type { ReactiveControllerHost } from "lit";
import type { Editor } from "../client/index.js";
import { toMakeDockError, type BoardVersion } from "../client/shared.js";
import { askForText } from "../ui/dialog.js";
import { ExtensionController } from "../ui/extension-controller.js";
import { saveFile } from "../ui/save-file.js";
import { errorNotice, type Notice } from "../ui/widgets.js";
import { addFile } from "./add-files.js";
import { chooseAmong, fetchAll, rescueFiles } from "./board-files.js";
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
  notice?: Notice;
  /** Commands run in turn, and only once the files have been read: a drop may come before that. */
  #queue: Promise<unknown>;
  #flashed?: readonly BoardFile[];

  constructor(
    private readonly host: ReactiveControllerHost,
    onSerial: (text: string) => void,
  ) {
    let start = (): void => {};
    this.#queue = new Promise<void>((resolve) => (start = resolve));
    this.extension = new ExtensionController(host, {
      format: filesFormat,
      onReady: (editor) => {
        start();
        editor
          .onSerial(({ data, sim }) => sim || this.repl.receive(data) || onSerial(data))
          .catch((error: unknown) => this.tell(errorNotice(error)));
      },
    });
  }

  get files(): BoardFile[] {
    return this.extension.state ?? [];
  }

  get #editor(): Editor {
    return this.extension.editor!;
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.host.requestUpdate();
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
      let files = this.files;
      let hasMain = incoming.some(({ name }) => boardName(name) === MAIN);
      const names: string[] = [];
      const failures: string[] = [];
      for (const file of incoming) {
        try {
          const { added, replacesAll } = await addFile(file, files, this.shelf, !hasMain);
          files = withFiles(replacesAll ? [] : files, added);
          names.push(...added.map(({ name }) => name));
          hasMain ||= names.includes(MAIN);
        } catch (error) {
          failures.push(errorNotice(error, file.name).text);
        }
      }
      if (names.length > 0) this.#change(files, `Added ${names.join(", ")}.`);
      if (failures.length > 0)
        this.tell({ ...(names.length > 0 && this.notice), kind: "error", text: failures.join("\n") });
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
      this.tell({ kind: "info", text: "Reading the board's files. This stops its program…" });
      const isNew = ({ name }: { name: string }): boolean => !this.files.some((file) => file.name === name);
      const fetched = await fetchAll(
        this.repl,
        await chooseAmong("Files on the board", await this.repl.list(), "Fetch", isNew),
      );
      this.tell(undefined);
      if (fetched.length > 0)
        this.#change(
          withFiles(this.files, fetched),
          `Fetched ${fetched.map(({ name }) => name).join(", ")}.`,
        );
    });
  }

  saveHex(): Promise<void> {
    return this.#run(async () => {
      this.tell({ kind: "info", text: "Building the hex…" });
      const firmwares = await requireFirmware(this.shelf);
      await saveFile(this.#editor, { name: "micropython.hex", data: await buildHex(this.files, firmwares) });
      this.tell({
        kind: "success",
        text: `The hex is for a micro:bit ${firmwares.map(({ board }) => board).join(" or ")}.`,
      });
    });
  }

  chooseFirmware(): Promise<unknown> {
    return this.#run(() => chooseFirmware(this.shelf, BOARDS));
  }

  send(text: string): void {
    this.#editor.writeSerial(text).catch((error: unknown) => this.tell(errorNotice(error)));
  }

  /** Builds first, so that files which do not fit are reported before the board's program is stopped. */
  async prepareFlash(
    board: BoardVersion | undefined,
    signal: AbortSignal,
  ): Promise<{ hex: string; onFlashed(): void }> {
    const firmwares = await requireFirmware(this.shelf, board);
    const checked = this.files;
    const checkedHex = await buildHex(checked, firmwares);
    const rescued =
      board && this.#editor.can("writeSerial")
        ? await rescueFiles(this.repl, this.files, this.#flashed, signal)
        : [];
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
  #change(files: BoardFile[], text: string): void {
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
    this.tell({ kind: "success", text, action: { label: "Undo", run } });
  }

  #run<Result>(command: () => Promise<Result>): Promise<Result | undefined> {
    const result = this.#queue
      .then(command)
      .catch(
        (error: unknown) =>
          void this.tell(toMakeDockError(error).code === "cancelled" ? undefined : errorNotice(error)),
      );
    this.#queue = result;
    return result;
  }
}
