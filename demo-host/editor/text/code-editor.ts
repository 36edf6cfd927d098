import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { ChevronLeft, ChevronRight, Cog, FilePlus, Trash2, X } from "lucide";
import type { CodeProblem, MakeCodeCompiler } from "makedock/compiler";
import type { DeclaredExtension, Project, ProjectFiles } from "makedock/host";
import { codeStyles, icon, iconButton, theme } from "makedock/lit";
import { programOf } from "makedock/project";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { mirrored } from "../../../protocol/support/localize/mirrored.js";
import { AttemptingElement } from "../widgets/attempting-element.js";
import { dismissedRemarks } from "../widgets/remarks.js";
import { styles } from "./code-editor.styles.js";
import { addFile, deleteFile } from "./file-commands.js";
import { generatorOf, isData } from "./generated-files.js";
import { WAY_OUT } from "./indenting.js";
import { OpenFile } from "./open-file.js";
import { askToMakeProgram, couldTakeOver, makeProgram, takesOverWhenEdited } from "./text-project.js";

const FOLD = mirrored(ChevronLeft);
const UNFOLD = mirrored(ChevronRight);

const MAIN = "main.ts";
/** The libraries that came with an opened project. */
const LIBRARY_FILE = /^pxt_modules\/|^_(packaged-extensions|runtime|firmware)\.json$/;
const NOT_SAVED = english("Your changes are not saved yet.");
const NOW_TEXT = english(
  "This was a Blocks project. It is now a text project, so that MakeCode keeps your edit to main.ts and does not write it anew from the Blocks.",
);

/**
 * The project's files, with the compiler's problems in place. Every edit is stored at once.
 * @fires md-unstored - An edit could not be stored, so the project will not tell of it.
 */
@customElement("md-code-editor")
export class CodeEditor extends AttemptingElement {
  static override styles = [theme, codeStyles, styles];

  @property({ attribute: false }) project!: Project;
  @property({ attribute: false }) problems: CodeProblem[] = [];
  @property({ attribute: false }) extensions: DeclaredExtension[] = [];
  @property({ attribute: false }) compiler?: () => Promise<MakeCodeCompiler>;
  @state() private files: ProjectFiles = {};
  @state() private current = "";
  @state() private unfolded = false;
  @state() private warning = "";
  readonly #open = new Map<string, OpenFile>();
  #stopFollowing?: () => void;

  /** The text on show of each file whose latest edits are not stored. */
  get unsavedTexts(): ProjectFiles {
    const unsaved = [...this.#open].filter(([, { sync }]) => sync.hasEdits);
    return Object.fromEntries(unsaved.map(([name, { view }]) => [name, view.state.doc.toString()]));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("beforeunload", this.#warnIfUnsaved);
    this.#stopFollowing = this.project.subscribe(() => void this.#sync());
    void this.#sync();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("beforeunload", this.#warnIfUnsaved);
    this.#stopFollowing?.();
    for (const { view } of this.#open.values()) view.destroy();
  }

  readonly #warnIfUnsaved = (event: Event): void => {
    if (Object.keys(this.unsavedTexts).length > 0) event.preventDefault();
  };

  /** Stores what has been typed, and brings in what others have written. */
  readonly #sync = (): Promise<void> => {
    return this.#store(async () => {
      const files = await this.project.files();
      const behind = [...this.#open.values()].filter(({ sync }) => !sync.isInStepWith(files));
      await Promise.all(behind.map(({ sync }) => sync.sync()));
      this.files = behind.length > 0 ? await this.project.files() : files;
      if (!Object.hasOwn(this.files, this.current)) this.current = this.#names()[0] ?? MAIN;
    });
  };

  #onEdit(name: string): void {
    void this.#store(() => this.#open.get(name)!.sync.sync()).then(
      () => this.failure && this.dispatchEvent(new Event("md-unstored")),
    );
    if (!takesOverWhenEdited(name, this.files)) return;
    // A config that cannot be edited is reported by the compiler, and the next edit tries again.
    makeProgram(this.project, name).then(
      () => (this.warning = NOW_TEXT),
      () => {},
    );
  }

  /** Unlike `attempt`, it leaves a failure up until it is over, or that would flicker with each key. */
  async #store(work: () => Promise<unknown>): Promise<void> {
    this.failure = await work().then(
      () => "",
      (error: Error) => `${NOT_SAVED} ${error.message}`,
    );
  }

  #names(): string[] {
    const main = programOf(this.files).main.replace("main.blocks", MAIN);
    const rank = (name: string): number => Number(name === "pxt.json") - Number(name === main);
    return Object.keys(this.files)
      .filter((name) => !LIBRARY_FILE.test(name))
      .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b));
  }

  async #add(): Promise<void> {
    const name = await addFile(this.project);
    this.files = await this.project.files();
    this.current = name ?? this.current;
  }

  async #goTo({ file, from }: CodeProblem): Promise<void> {
    if (!Object.hasOwn(this.files, file)) return;
    this.current = file;
    await this.updateComplete;
    this.#open.get(file)?.goTo(from, this.files[file]!);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { current, files } = this;
    if (!this.#open.has(current) && Object.hasOwn(files, current)) {
      const context = { project: this.project, compiler: this.compiler, root: this.shadowRoot! };
      this.#open.set(current, new OpenFile(current, files[current]!, context, () => this.#onEdit(current)));
    } else if (!changed.has("problems") && !changed.has("current")) return;
    this.#open.get(current)?.showProblems(
      this.problems.filter(({ file, severity }) => file === current && severity !== "info"),
      files[current] ?? "",
    );
  }

  protected override updated(changed: PropertyValues): void {
    this.#open
      .get(this.current)
      ?.setReadOnly(Boolean(this.#generatorOf(this.current)) && !isData(this.current));
    if (!changed.has("current") && !changed.has("unfolded")) return;
    const isUnfolding = changed.has("unfolded") && this.unfolded;
    const nav = this.renderRoot.querySelector("nav")!;
    const tab = nav.querySelector<HTMLElement>(isUnfolding ? ".fold" : '[aria-pressed="true"]');
    // Not scrollIntoView, which would move the page as well.
    if (tab)
      nav.scrollLeft = isUnfolding
        ? tab.offsetLeft
        : Math.max(
            Math.min(nav.scrollLeft, tab.offsetLeft),
            tab.offsetLeft + tab.offsetWidth - nav.clientWidth,
          );
  }

  protected override render(): TemplateResult {
    const { current } = this;
    const problems = this.problems.filter(({ message }) => !dismissedRemarks.has(message)).slice(0, 50);
    return html`<div class="toolbar">
        <nav aria-label=${msg("Files")}>${this.#renderTabs()}</nav>
        ${iconButton(FilePlus, msg("New file"), () => this.attempt(this.#add()))}
        ${iconButton(Trash2, msg("Delete this file"), () => this.attempt(deleteFile(this.project, current)), { disabled: ["", MAIN, "main.py", "pxt.json"].includes(current) })}
      </div>
      ${this.renderFailure()}
      ${this.warning ? html`<div class="notice warning row" role="alert"><span>${translated(this.warning)}</span>${iconButton(X, msg("Dismiss"), () => (this.warning = ""))}</div>` : nothing}
      ${this.#renderOrigin()}
      <div class="code">
        ${this.#open.get(current)?.view.dom}
        <p class="way-out" aria-hidden="true">${translated(WAY_OUT)}</p>
      </div>
      <ul aria-label=${msg("Problems")} ?hidden=${problems.length === 0}>
        ${problems.map((problem) => this.#renderProblem(problem))}
      </ul>`;
  }

  /** Says where a generated file comes from, and what an edit to it does. */
  #renderOrigin(): TemplateResult | typeof nothing {
    const { current, files } = this;
    const generator = this.#generatorOf(current);
    const note = (text: string, button: unknown = nothing): TemplateResult =>
      html`<p class="notice origin">${icon(Cog)}<span>${text}</span>${button}</p>`;
    if (takesOverWhenEdited(current, files))
      return note(msg("Generated from the blocks. An edit here makes this a text project."));
    if (couldTakeOver(current, files)) {
      const use = (): void => this.attempt(askToMakeProgram(this.project, current));
      const text = msg(
        str`Generated by MakeCode. The program is ${programOf(files).main}, so this cannot be edited.`,
      );
      return note(text, html`<button @click=${use}>${msg("Make it the program")}</button>`);
    }
    if (/\.before(-\d+)?\.txt$/.test(current))
      return note(
        msg(
          "Your text from before MakeCode wrote it anew. It is no part of the program, and can be deleted.",
        ),
      );
    if (!generator) return nothing;
    return note(
      isData(current)
        ? msg(str`Generated by ${generator}, which reads edits here.`)
        : msg(str`Generated by ${generator}, and can be changed only there.`),
    );
  }

  #renderProblem(problem: CodeProblem): TemplateResult {
    const { severity, file, line, message } = problem;
    if (severity === "info") {
      const dismiss = (): void => {
        dismissedRemarks.add(message);
        this.requestUpdate();
      };
      return html`<li class="remark">
        ${translated(message)}${iconButton(X, msg("Dismiss this remark"), dismiss)}
      </li>`;
    }
    return html`<li>
      <button class="quiet" @click=${() => this.#goTo(problem)}>
        ${msg(str`${file}, line ${line}: ${translated(message)}`)}
      </button>
    </li>`;
  }

  #generatorOf(name: string): string | undefined {
    return generatorOf(name, this.files, this.extensions);
  }

  #renderCount(names: string[]): TemplateResult | typeof nothing {
    const count = this.problems.filter(
      ({ file, severity }) => names.includes(file) && severity !== "info",
    ).length;
    return count ? html`<span class="badge">${count}</span>` : nothing;
  }

  /** Generated files are folded away, apart from the one in view. */
  #renderTabs(): TemplateResult {
    const { unfolded, current } = this;
    const generated = this.#names().filter((name) => this.#generatorOf(name));
    const own = this.#names().filter((name) => !generated.includes(name));
    const shown = generated.filter((name) => unfolded || name === current);
    const fold = html`<button
      class="quiet fold"
      aria-expanded=${unfolded}
      @click=${() => (this.unfolded = !unfolded)}
    >
      ${msg(str`${generated.length} generated`)}${this.#renderCount(generated.filter((name) => !shown.includes(name)))}${icon(unfolded ? FOLD : UNFOLD)}
    </button>`;
    return html`${own.map((name) => this.#renderTab(name))}${generated.length > 0 ? fold : nothing}${repeat(
      shown,
      (name) => name,
      (name) => this.#renderTab(name),
    )}`;
  }

  #renderTab(name: string): TemplateResult {
    const generator = this.#generatorOf(name);
    return html`<button
      class="quiet"
      aria-pressed=${name === this.current}
      title=${generator ? msg(str`Generated by ${generator}`) : nothing}
      @click=${() => (this.current = name)}
    >
      ${generator ? icon(Cog) : nothing}${name}${this.#renderCount([name])}
    </button>`;
  }
}
