import type { ReactiveController, ReactiveControllerHost } from "lit";
import hostTranslations from "translations:host";
import widgetTranslations from "translations:widgets";
import { followLocale } from "../../../protocol/support/localize/follow.js";
import { addTranslations, setLocale } from "../../../protocol/support/localize/locale.js";
import { connect, type Editor } from "../client/index.js";
import { Emitter, toMakeDockError, type MakeDockError } from "../common/shared.js";
import { Autosave, type SaveStatus } from "../autosave/autosave.js";
import type { StoredFormat } from "../autosave/stored-format.js";
import { applyTheme } from "./tokens.js";

/** What an `ExtensionController` stores, and whom it tells. */
export interface ExtensionOptions<State> {
  /** Leave it out for an extension that stores nothing. */
  format?: StoredFormat<State>;
  /** Called when the state has been read from the project: at the start, and after a change made elsewhere. */
  onLoad?: (state: State) => void;
  /**
   * The languages that the page has besides English. With it, the page's `lang` and `dir` and MakeDock's own elements
   * follow the user's language. Without it, they stay English.
   */
  locales?: readonly string[];
  /** Loads the page's own text in one of `locales` or `en`, as `setLocale` of `@lit/localize` does. */
  setLocale?: (locale: string) => unknown;
  /** Called once, when the editor has answered and the state has been read. */
  onReady?: (editor: Editor) => void;
}

/**
 * Connects a lit element to the editor. It loads the state, saves each update by itself, saves at once when
 * the extension is hidden, and follows the editor's theme and language.
 * @example
 * readonly extension = new ExtensionController(this, { format });
 * // later: this.extension.update({ ...this.extension.state, speed: 5 });
 */
export class ExtensionController<State = undefined> implements ReactiveController {
  /** Set once the editor has answered and the state has been read. */
  editor?: Editor;
  /** Why there is no editor. Its code is `no-editor` on a page opened by itself. */
  error?: MakeDockError;
  #markReady!: () => void;
  /** Resolves once `editor` is set, for work that may be asked for sooner, such as a dropped file. */
  readonly ready = new Promise<void>((resolve) => (this.#markReady = resolve));
  readonly #host: ReactiveControllerHost;
  readonly #options: ExtensionOptions<State>;
  readonly #changes = new Emitter<{ change: undefined }>();
  #autosave?: Autosave<State>;
  #started = false;
  #following?: Promise<void>;

  constructor(host: ReactiveControllerHost, options: ExtensionOptions<State> = {}) {
    this.#host = host;
    this.#options = options;
    host.addController(this);
  }

  /** Undefined until it has been read. */
  get state(): State | undefined {
    return this.#autosave?.state;
  }

  /** Whether the state is stored. */
  get saveStatus(): SaveStatus {
    return this.#autosave?.status ?? { kind: "saved" };
  }

  /** Replaces the state, or marks one changed in place, and saves it shortly. */
  update(state: State): void {
    if (!this.#autosave) throw new Error("There is no state to update until a format has been loaded.");
    this.#autosave.update(state);
  }

  /** Saves now. Resolves to whether everything is stored; if not, `saveStatus` says why. */
  async flush(): Promise<boolean> {
    return this.#autosave?.flush() ?? true;
  }

  /** Ends a conflict by keeping the edits made here, or the stored data. */
  resolveConflict(keep: "mine" | "stored"): void {
    this.#autosave?.resolveConflict(keep);
  }

  /** For other elements that show this controller. Returns the function that removes the listener. */
  subscribe(listener: () => void): () => void {
    return this.#changes.on("change", listener);
  }

  hostConnected(): void {
    if (!this.#started) void this.#start();
    this.#started = true;
  }

  hostDisconnected(): void {
    void this.flush();
  }

  readonly #changed = (): void => {
    this.#host.requestUpdate();
    this.#changes.emit("change", undefined);
  };

  async #start(): Promise<void> {
    try {
      const editor = await connect();
      applyTheme(editor.theme);
      editor.on("state", () => applyTheme(editor.theme));
      for (const event of ["state", "shown", "hidden"] as const) editor.on(event, this.#changed);
      const { format } = this.#options;
      await Promise.all([this.#followLocale(editor), format && this.#load(editor, format)]);
      this.editor = editor;
      this.#options.onReady?.(editor);
      this.#markReady();
    } catch (error) {
      await this.#followLocale();
      this.error = toMakeDockError(error);
    }
    this.#changed();
  }

  #followLocale(editor?: Editor): Promise<void> | undefined {
    const { locales, setLocale: setOwn } = this.#options;
    if (!locales) return undefined;
    for (const area of [hostTranslations, widgetTranslations]) addTranslations(area);
    return (this.#following ??= followLocale(editor, locales, (locale, formats) =>
      Promise.all([setOwn?.(locale), setLocale([formats])]),
    ));
  }

  async #load(editor: Editor, format: StoredFormat<State>): Promise<void> {
    const autosave = (this.#autosave = await Autosave.open(editor, format));
    const onLoad = (state: State): void => this.#options.onLoad?.(state);
    autosave.subscribe(this.#changed);
    autosave.onLoad(onLoad);
    if (autosave.status.kind !== "unreadable") onLoad(autosave.state);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "ExtensionController";
  }
}
