import {
  asBoardFile,
  besides,
  isPython,
  MAIN,
  textOf,
  type BoardFile,
} from "../../../host-sdk/micropython/files.js";
import { Queue } from "../../../protocol/support/queue.js";
import type { Editor } from "../../sdk/client/index.js";
import { Emitter, toMakeDockError, type ProgramFile, type ProgramFiles } from "../../sdk/common/shared.js";
import { isSame, mergeFiles, named, namesIn } from "./merge-files.js";

const SAVE_DELAY = 250;
const RETRY_DELAY = 5_000;
const UNSAVED = "program";

const asSent = (file?: BoardFile): ProgramFile["data"] | undefined => file && (textOf(file) ?? file.data);

const rankOf = ({ name }: BoardFile): number => Number(name !== MAIN) + Number(!isPython(name));

/** Keeps the files here and the project's own in step. Edits go both ways, and none is lost where they meet. */
export class ProgramSync extends Emitter<{ change: undefined; conflict: BoardFile[] }> {
  files: BoardFile[] = [];
  /** The names of the files that another extension writes. */
  generated: string[] = [];
  /** The text of the project's firmware file. */
  firmware?: string;
  /** Why the last write failed. It is tried again. */
  failure?: string;
  /** The project's files as they were last seen. */
  #base: readonly BoardFile[] = [];
  /** What the last write that failed held. It may have been stored all the same, with only the reply lost. */
  #unconfirmed: readonly BoardFile[] = [];
  #storedFirmware?: string;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #steps = new Queue();

  private constructor(private readonly editor: Editor) {
    super();
  }

  /** Undefined if the project holds no MicroPython, or the editor does not let extensions manage it. */
  static async open(editor: Editor): Promise<ProgramSync | undefined> {
    if (!editor.can("readProgram") || !editor.can("writeProgram")) return undefined;
    const program = await editor.readProgram();
    if (!program.files) return undefined;
    const sync = new ProgramSync(editor);
    sync.#take(program);
    sync.files.sort((a, b) => rankOf(a) - rankOf(b) || a.name.localeCompare(b.name));
    return sync;
  }

  get isSaved(): boolean {
    return this.#changes().length === 0 && this.firmware === this.#storedFirmware;
  }

  /** From now on it hears of the project's changes, and stores its own when the editor asks. */
  follow(): void {
    const { editor } = this;
    // A failed read does no harm: the next write meets the change, and looks again.
    const refresh = (): void => void this.#steps.run(() => this.#read()).catch(() => {});
    editor.on("programChanged", refresh);
    editor.on("hidden", () => void this.flush());
    editor.beforeBuild(() => this.flush());
    refresh();
  }

  update(files: BoardFile[]): void {
    this.files = files;
    this.#changed();
  }

  setFirmware(firmware: string | undefined): void {
    this.firmware = firmware;
    this.#changed();
  }

  /** Takes in the project's latest files, and stores the edits. Resolves to whether they are stored. */
  flush(): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#steps.run(async () => {
      try {
        await this.#write();
        await this.#read();
        this.failure = undefined;
      } catch (error) {
        const { code, message } = toMakeDockError(error);
        this.failure = message;
        // Trying again would only ask the user again.
        if (code !== "denied") this.#saveIn(RETRY_DELAY);
      }
      this.#announce();
      return this.failure === undefined;
    });
  }

  /** Brings in what the editor and other extensions hold and have not stored yet. */
  async catchUp(): Promise<void> {
    await this.editor.storeAll();
    await this.#steps.run(() => this.#read());
  }

  /**
   * Moves in the files that the extension kept in its own data. One whose name the project has used for something else
   * gets another. Gives them as they were placed, or undefined, with nothing changed, if they could not be stored.
   */
  async adopt(own: readonly BoardFile[]): Promise<BoardFile[] | undefined> {
    const present = this.files.filter(({ name, data }) => data.length > 0 || !named(own, name));
    const placed = besides(present, own, "old");
    this.files = [...placed, ...present.filter(({ name }) => !named(placed, name))];
    if (await this.flush()) return placed;
    clearTimeout(this.#timer);
    this.editor.setUnsaved(false, UNSAVED);
    return undefined;
  }

  #changes(): { name: string; now?: BoardFile; before?: BoardFile }[] {
    return namesIn(this.files, this.#base)
      .map((name) => ({ name, now: named(this.files, name), before: named(this.#base, name) }))
      .filter(({ now, before }) => !isSame(now, before));
  }

  async #write(): Promise<void> {
    if (this.isSaved) return;
    const { files, firmware } = this;
    const changes = this.#changes().map(({ name, now, before }) => ({
      name,
      data: asSent(now),
      expected: asSent(before),
    }));
    try {
      const hasOtherFirmware = firmware !== this.#storedFirmware;
      await this.editor.writeProgram({
        files: changes,
        ...(hasOtherFirmware && { firmware: firmware ?? "" }),
      });
      this.#base = files;
      this.#unconfirmed = [];
      this.#storedFirmware = firmware;
    } catch (error) {
      if (toMakeDockError(error).code !== "conflict") {
        this.#unconfirmed = files;
        throw error;
      }
      const base = this.#base;
      await this.#read();
      if (namesIn(base, this.#base).every((name) => isSame(named(base, name), named(this.#base, name))))
        throw error;
      await this.#write();
    }
  }

  async #read(): Promise<void> {
    this.#take(await this.editor.readProgram());
  }

  /** A project that has stopped being MicroPython lists no files. Those on show then stay. */
  #take({ files: stored, firmware }: ProgramFiles): void {
    if (!stored) return;
    const theirs = stored.map(asBoardFile);
    const own = theirs.filter((file) => isSame(file, named(this.#unconfirmed, file.name)));
    const { files, copies } = mergeFiles([...own, ...this.#base], this.files, theirs);
    this.#base = theirs;
    this.generated = stored.flatMap(({ name, generated }) => (generated ? name : []));
    if (this.firmware === this.#storedFirmware) this.firmware = firmware;
    this.#storedFirmware = firmware;
    if (files.length !== this.files.length || files.some((file, at) => file !== this.files[at]))
      this.files = files;
    if (copies.length > 0) this.emit("conflict", copies);
    if (this.failure === undefined) this.#changed();
    else this.#announce();
  }

  #changed(): void {
    if (!this.isSaved) this.#saveIn(SAVE_DELAY);
    this.#announce();
  }

  #announce(): void {
    this.editor.setUnsaved(!this.isSaved, UNSAVED);
    this.emit("change", undefined);
  }

  #saveIn(delay: number): void {
    this.#timer ??= setTimeout(() => void this.flush(), delay);
  }
}
