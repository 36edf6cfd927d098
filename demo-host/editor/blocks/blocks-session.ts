import type { Builder, MakeDockError, ProjectFiles, Theme } from "makedock/host";
import type { MakeCodeEditor, MakeCodeEvents, MakeCodeOptions } from "makedock/makecode";
import type { StoredProject } from "makedock/project";
import { str } from "../../../protocol/support/localize/english.js";
import { localeTag, msg, translated } from "../../../protocol/support/localize/locale.js";
import { agreesToGoOnline, agreesToLose } from "../widgets/prompts.js";
import { packLibraries, usesWebLibraries } from "./packed-libraries.js";

/** What the demo opens the MakeCode editor with. */
export interface SessionOptions extends Pick<
  MakeCodeOptions,
  "url" | "packages" | "libraries" | "onDownload"
> {
  theme: Theme;
  /** Downloads libraries, once the user agrees. */
  builder: Builder;
  on: { [Name in Exclude<keyof MakeCodeEvents, "error" | "stop">]: (payload: MakeCodeEvents[Name]) => void };
  /** Why a file of the editor could not be fetched, if that is known. */
  whyMissing(): string | undefined;
  onOpen(editor: MakeCodeEditor): void;
  /** The editor has had time to start its own compiler and simulator. */
  onSettled(): void;
  onChange(): void;
}

/** How long an editor that has just opened keeps the processor and the network to itself. */
const SETTLING_TIME = 5000;

type Extensions = NonNullable<MakeCodeEditor["extensions"]>;

function allowTranslationDownload({ host }: { host: string }): Promise<boolean> {
  return agreesToGoOnline(
    msg(
      str`${host} has MakeCode's translation of the blocks. Only the name of the language is sent, and this browser keeps the translation.`,
    ),
  );
}

/** One project's time in the MakeCode editor, which can come and go while the project's extensions stay open. */
export class BlocksSession {
  state: "off" | "loading" | "open" | "failed" = "off";
  /** Why the editor did not open or, while it is open, why its edits are not stored. */
  failure = "";
  /** From `start` until a while after the editor has opened. */
  isStarting = false;
  /** The failure may be for want of a library from the web. */
  canDownload = false;
  /** Holds the editor's frame. */
  readonly container = document.createElement("div");
  /** The stored project, with the editor's latest edit while there is one. */
  readonly project: StoredProject;
  #editor?: MakeCodeEditor;
  #opening?: AbortController;
  #extensions: Extensions = [];

  constructor(
    private readonly store: StoredProject,
    private readonly options: SessionOptions,
  ) {
    this.project = {
      id: store.id,
      files: (): Promise<ProjectFiles> => (this.#editor?.project ?? store).files(),
      update: (change) => store.update(change),
      subscribe: (listener) => store.subscribe(listener),
    };
  }

  /** The editor, once the project can be edited in it. */
  get editor(): MakeCodeEditor | undefined {
    return this.#editor;
  }

  /** With `convert`, a program that was written as text is turned into blocks. `download` gets its libraries first. */
  async start({ convert = false, download = false } = {}): Promise<void> {
    this.dispose();
    const { signal } = (this.#opening = new AbortController());
    const { url, packages, libraries, onDownload, theme, on } = this.options;
    const locale = localeTag();
    this.failure = "";
    this.isStarting = true;
    this.#enter("loading");
    try {
      if (download) await packLibraries(this.store, this.options.builder);
      const { MakeCodeEditor } = await import("makedock/makecode");
      const { container, store: project } = this;
      const editor = await MakeCodeEditor.open({
        container,
        url,
        project,
        packages,
        libraries,
        onDownload,
        theme,
        locale,
        allowTranslationDownload,
        signal,
      });
      this.#editor = editor;
      for (const name of Object.keys(on) as (keyof typeof on)[]) editor.on(name, on[name] as () => void);
      editor.on("error", ({ message }) => this.setFailure(message));
      this.options.onOpen(editor);
      editor.extensions = this.#extensions;
      if (theme !== this.options.theme) editor.setTheme(this.options.theme);
      if (locale !== localeTag()) this.followLocale();
      if (convert) await editor.showBlocks();
      this.#enter("open");
      setTimeout(() => signal.aborted || this.#settle(), SETTLING_TIME);
    } catch (error) {
      const lacksCode = download || (error as MakeDockError).code === "unsupported";
      const canDownload = lacksCode && (await this.store.files().then(usesWebLibraries, () => false));
      if (signal.aborted) return;
      this.dispose();
      this.canDownload = canDownload;
      const isMissing = (error as MakeDockError).code === "failed";
      this.failure = (isMissing && this.options.whyMissing()) || (error as Error).message;
      this.#enter("failed");
    }
  }

  /** Stores the last edits and removes the editor. False if they cannot be stored, and the user would keep them. */
  async close(): Promise<boolean> {
    try {
      await this.#editor?.close();
    } catch (error) {
      const loss = msg("Your latest changes to the blocks would be lost.");
      if (!(await agreesToLose(`${loss} ${translated((error as Error).message)}`))) return false;
    }
    this.dispose();
    return true;
  }

  /** Removes the editor at once, with any edit of the last moment. */
  dispose(): void {
    this.#opening?.abort();
    this.#editor?.dispose();
    this.#editor = undefined;
    this.state = "off";
    this.isStarting = false;
  }

  setFailure(failure: string): void {
    this.failure = failure;
    this.options.onChange();
  }

  setExtensions(extensions: Extensions): void {
    this.#extensions = extensions;
    if (this.#editor) this.#editor.extensions = extensions;
  }

  followLocale(): void {
    this.#editor?.setLocale(localeTag()).catch(({ message }: Error) => this.setFailure(message));
  }

  setTheme(theme: Theme): void {
    this.options.theme = theme;
    this.#editor?.setTheme(theme);
  }

  /** While the editor is open, it marks a program's errors on the blocks, and they stop the build. */
  checked(builder: Builder): Builder {
    return this.#editor?.checkedBuilder(builder) ?? builder;
  }

  #settle(): void {
    this.isStarting = false;
    this.options.onSettled();
    this.options.onChange();
  }

  #enter(state: BlocksSession["state"]): void {
    this.state = state;
    this.options.onChange();
  }
}
