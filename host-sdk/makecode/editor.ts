import type { Packet, Theme } from "../../protocol/data.js";
import { MakeDockError, toMakeDockError } from "../../protocol/errors.js";
import { Emitter } from "../../protocol/support/emitter.js";
import { ENGLISH } from "../../protocol/support/localize/choose.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { labelOf } from "../../protocol/support/localize/own-labels.js";
import { checkName, checkTheme } from "../../protocol/support/names.js";
import { Queue } from "../../protocol/support/queue.js";
import { orTimeOut, untilAborted } from "../../protocol/support/waiting.js";
import type { Builder, DeclaredExtension, Project } from "../host/contracts.js";
import { EditorLanguage } from "./editor-language.js";
import { keptStrings } from "./editor-strings.js";
import { Rpc, type Handlers } from "./rpc.js";
import { CONFIG, sharedFiles } from "./files.js";
import { EditorFrame } from "./editor-frame.js";
import { librariesFor, refuseWithout } from "./libraries.js";
import type { HostMethods, PageLanguage, PageMethods } from "./messages.js";
import type { MakeCodeEvents, MakeCodeOptions } from "./options.js";
import { SyncedProject, type EditorFiles } from "./synced-project.js";

const START_TIMEOUT = 120_000;
const ANSWER_TIMEOUT = 60_000;
const MAX_NAMED_ERRORS = 3;

/**
 * The real MakeCode editor in a frame, kept in step with a project. For another project, close it and open another.
 * @example
 * const makecode = await MakeCodeEditor.open({ container, url: "/makecode/index.html", project });
 * const host = new ExtensionHost({ target, project: makecode.project, onPacket: (p) => makecode.sendPacket(p) });
 * makecode.on("serial", (chunk) => host.pushSerial(chunk));
 * makecode.on("packet", (packet) => host.pushPacket(packet));
 */
export class MakeCodeEditor {
  readonly #options: MakeCodeOptions;
  readonly #events = new Emitter<MakeCodeEvents & { started: undefined }>();
  readonly #project: SyncedProject;
  readonly #frame: EditorFrame;
  readonly #language: EditorLanguage;
  readonly #languageChanges = new Queue();
  /** MakeCode's name for the language that the page shows. */
  #shownLanguage = ENGLISH;
  #page?: Rpc<PageMethods, HostMethods>;
  #extensions?: readonly DeclaredExtension[];
  #showsSimulator = true;
  #runningWith?: Record<string, string>;

  /**
   * Resolves once the project can be edited.
   * @throws a `MakeDockError` that says why it cannot. The frame is then gone, and the project unchanged.
   */
  static async open(options: MakeCodeOptions): Promise<MakeCodeEditor> {
    const { container, url, project, signal } = options;
    if (!container || !url || typeof project?.update !== "function") {
      throw new MakeDockError(
        "invalid",
        "Opening the MakeCode editor needs a container, a URL and a project.",
      );
    }
    const editor = new MakeCodeEditor({ ...options });
    const gaveUp = new AbortController();
    try {
      signal?.throwIfAborted();
      const started = editor.#nextStart(gaveUp.signal);
      container.append(editor.#frame.element);
      await untilAborted(signal, started);
      return editor;
    } catch (error) {
      editor.dispose();
      throw toMakeDockError(error);
    } finally {
      gaveUp.abort();
    }
  }

  private constructor(options: MakeCodeOptions) {
    this.#options = options;
    this.#language = new EditorLanguage(options);
    this.#project = new SyncedProject(options.project, {
      conflict: (copies) =>
        this.#page?.tell(
          "warn",
          english(str`This was also changed elsewhere. That version is kept as {${copies}, list}.`),
        ),
      error: (error) => {
        this.#page?.tell("warn", english(str`Your latest changes are not saved. ${error.message}`));
        this.#events.emit("error", error);
      },
    });
    this.#frame = new EditorFrame(options.url, this.#language.locale, {
      connect: (port) => void this.#start(port),
      fail: (error) => this.#events.emit("error", error),
    });
    addEventListener("beforeunload", this.#guardUnstoredEdits);
  }

  /** The project, with every edit that has been made in the editor: reading it first stores them. */
  get project(): Project {
    return this.#project;
  }

  /** The extensions that get a button in the toolbox. Until it is set, those that the project's packages declare. */
  get extensions(): readonly DeclaredExtension[] | undefined {
    return this.#extensions;
  }

  set extensions(extensions: readonly DeclaredExtension[]) {
    const json = JSON.stringify(extensions);
    if (json === JSON.stringify(this.#extensions)) return;
    // A copy, since a framework's proxy cannot be posted.
    this.#extensions = JSON.parse(json) as DeclaredExtension[];
    void this.#showWords();
  }

  /** The versions that the running program's project names, by package. Undefined while none runs. */
  get runningWith(): Readonly<Record<string, string>> | undefined {
    return this.#runningWith;
  }

  /** While this is false the simulator is stopped, and the blocks have its room. That suits a page that shows a board. */
  get showsSimulator(): boolean {
    return this.#showsSimulator;
  }

  set showsSimulator(isShown: boolean) {
    if (isShown === this.#showsSimulator) return;
    this.#showsSimulator = isShown;
    this.#page?.tell("showSimulator", isShown);
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof MakeCodeEvents>(
    name: Name,
    listener: (payload: MakeCodeEvents[Name]) => void,
  ): () => void {
    checkName("An event", name, ["run", "stop", "serial", "packet", "extension", "file", "error"]);
    return (this.#events as Emitter<MakeCodeEvents>).on(name, listener);
  }

  /** Passes an extension's packet to the program in the simulator. */
  sendPacket({ channel, data }: Pick<Packet, "channel" | "data">): void {
    // A copy, since posting a view would reveal its whole buffer.
    this.#page?.tell("packet", { channel, data: new Uint8Array(data) });
  }

  /** Sends text to the simulator's serial port, for a host's `writeToSimulator`. False while the editor is not open. */
  writeSerial(text: string): boolean {
    this.#page?.tell("serial", text);
    return Boolean(this.#page);
  }

  /**
   * A builder that first has the editor check the program. If there are errors, the editor marks them on their
   * blocks or lines, and the build rejects with `build-failed`.
   * @example new ExtensionHost({ target, project: makecode.project, builder: makecode.checkedBuilder(compiler) });
   */
  checkedBuilder(builder: Builder): Builder {
    return {
      build: async (files, options) => {
        const errors = (await this.#page?.ask(ANSWER_TIMEOUT, "check")) ?? [];
        if (errors.length === 0) return builder.build(files, options);
        const more =
          errors.length > MAX_NAMED_ERRORS
            ? [english(str`There are {${errors.length}, number} errors in all.`)]
            : [];
        throw new MakeDockError("build-failed", [...errors.slice(0, MAX_NAMED_ERRORS), ...more].join("\n"));
      },
    };
  }

  /**
   * Does what the editor's Blocks button does. Code that was written as text is rewritten by that, so a copy of it
   * is kept in the project. If it cannot be shown as blocks, the editor says so.
   */
  async showBlocks(): Promise<void> {
    await this.#page?.ask(START_TIMEOUT, "showBlocks");
  }

  /** Changes the colours, unless the user has chosen high contrast. */
  setTheme(theme: Theme): void {
    checkTheme(theme);
    this.#options.theme = theme;
    this.#page?.tell("setTheme", theme);
  }

  /**
   * Changes the language. MakeCode reads its own only as it starts, so if it has a translation to change to, the edits
   * are stored and its frame starts again. That ends its history for Undo.
   * @throws a `RangeError` if it is no language tag. It rejects, and nothing changes, if the edits cannot be stored.
   * @example await makecode.setLocale("ar");
   */
  setLocale(locale: string | undefined): Promise<void> {
    this.#language.set(locale);
    return this.#languageChanges.run(() => this.#followLanguage());
  }

  /** Stores the last edits, then disposes of the editor. If they cannot be stored, it rejects and stays open. */
  async close(): Promise<void> {
    await this.#project.sync();
    // An edit may have been made while the last ones were being stored.
    if (this.#project.hasUnstoredEdits) await this.#project.sync();
    this.dispose();
  }

  /** Removes the editor at once, with any edit of the last moment. `project` goes on working. */
  dispose(): void {
    removeEventListener("beforeunload", this.#guardUnstoredEdits);
    this.#disconnect();
    this.#frame.remove();
  }

  readonly #guardUnstoredEdits = (event: BeforeUnloadEvent): void => {
    if (this.#project.hasUnstoredEdits) event.preventDefault();
  };

  /** Gives the frame and the toolbox's buttons their names, in the user's language. */
  async #showWords(): Promise<void> {
    const translate = await this.#language.translator;
    this.#frame.element.title = translate(english("MakeCode editor"));
    const extensions = this.#extensions?.map((one) => ({ ...one, label: labelOf(one, translate) }));
    if (extensions) this.#page?.tell("setExtensions", extensions);
  }

  #excuse(language: PageLanguage): void {
    const excuse = this.#language.excuse(language);
    if (excuse) this.#page?.tell("excuseLanguage", { ...excuse, code: language.code });
  }

  async #followLanguage(): Promise<void> {
    await this.#showWords();
    const language = await this.#page?.ask(ANSWER_TIMEOUT, "findLanguage", this.#language.locale);
    if (!language) return;
    if ((language.isShown ? language.code : ENGLISH) === this.#shownLanguage) return this.#excuse(language);
    // Nothing may be edited between the last read and the restart.
    this.#frame.element.inert = true;
    await this.#project.sync().finally(() => (this.#frame.element.inert = false));
    this.#disconnect();
    this.#events.emit("stop", undefined);
    const started = this.#nextStart();
    this.#frame.load(this.#language.locale);
    await started;
  }

  #nextStart(signal?: AbortSignal): Promise<void> {
    const stops: (() => void)[] = [];
    const { timeout = START_TIMEOUT } = this.#options;
    const started = new Promise<void>((resolve, reject) =>
      stops.push(this.#events.on("started", resolve), this.#events.on("error", reject)),
    );
    const tooSlow = english(str`The MakeCode editor did not start within ${timeout / 1000} seconds.`);
    return orTimeOut(timeout, tooSlow, untilAborted(signal, started)).finally(() =>
      stops.forEach((stop) => stop()),
    );
  }

  #disconnect(): void {
    this.#project.detach();
    this.#page?.close();
    this.#page = undefined;
  }

  async #start(port: MessagePort): Promise<void> {
    this.#disconnect();
    const page = (this.#page = new Rpc<PageMethods, HostMethods>(port, this.#handlers()));
    const { project, packages = {}, theme = "light", onDownload, timeout = START_TIMEOUT } = this.#options;
    const editorFiles: EditorFiles = {
      read: async () => {
        if (this.#frame.element.isConnected) return page.ask(ANSWER_TIMEOUT, "read");
        // A frame that was taken out of the page would never answer. It greets again if it is put back.
        this.#disconnect();
        return {};
      },
      write: async (changes, files) => {
        const libraries =
          CONFIG in changes ? await librariesFor(files, packages, this.#options.libraries) : undefined;
        return page.ask(ANSWER_TIMEOUT, "write", { changes, libraries });
      },
    };
    try {
      const files = await project.files();
      await this.#showWords();
      const language = await page.ask(timeout, "open", {
        files: sharedFiles(files),
        libraries: await librariesFor(files, packages, this.#options.libraries, refuseWithout),
        theme,
        canDownload: Boolean(onDownload),
      });
      this.#project.attach(editorFiles, files);
      if (!this.#showsSimulator) page.tell("showSimulator", false);
      this.#shownLanguage = language?.isShown ? language.code : ENGLISH;
      if (language) this.#excuse(language);
      this.#events.emit("started", undefined);
    } catch (error) {
      if (page !== this.#page) return;
      this.#disconnect();
      this.#events.emit("error", toMakeDockError(error));
    }
  }

  #handlers(): Handlers<HostMethods> {
    const events = this.#events;
    return {
      edited: () => this.#project.noteEdit(),
      run: (dependencies = {}) => {
        this.#runningWith = dependencies;
        events.emit("run", undefined);
      },
      stop: () => {
        this.#runningWith = undefined;
        events.emit("stop", undefined);
      },
      serial: ({ source, data, time }) => events.emit("serial", { source, sim: true, data, time }),
      packet: ({ channel, data }) => events.emit("packet", { source: "simulator", channel, data }),
      extension: (name) => events.emit("extension", name),
      file: (file) => events.emit("file", file),
      translate: (text) => this.#language.translator.then((translate) => translate(text)),
      keptStrings,
      downloadStrings: (code) =>
        this.#language.download(code).then(
          (hasCome) => (hasCome ? this.setLocale(this.#language.locale) : undefined),
          ({ message }: Error) => this.#page?.tell("warn", message),
        ),
      download: async () => void (await this.#options.onDownload?.()),
    };
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "MakeCodeEditor";
  }
}
