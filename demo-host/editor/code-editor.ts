import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { FilePlus, Trash2, X } from "lucide";
import type { CodeProblem, MakeCodeCompiler } from "makedock/compiler";
import type { DeclaredExtension, Project, ProjectFiles } from "makedock/host";
import { codeStyles, iconButton, theme } from "makedock/lit";
import { styles } from "./code-editor.styles.js";
import { addFile, deleteFile } from "./file-commands.js";
import { OpenFile } from "./open-file.js";
import { markAsText, sourceOfMain } from "./text-project.js";

const MAIN = "main.ts";
/** The libraries that came with an opened project. */
const LIBRARY_FILE = /^pxt_modules\/|^_packaged-extensions\.json$/;

/** The project's files, with the compiler's problems in place. Every edit is stored at once. */
@customElement("md-code-editor")
export class CodeEditor extends LitElement {
  static override styles = [theme, codeStyles, styles];

  @property({ attribute: false }) project!: Project;
  @property({ attribute: false }) problems: CodeProblem[] = [];
  @property({ attribute: false }) extensions: DeclaredExtension[] = [];
  @property({ attribute: false }) compiler?: Promise<MakeCodeCompiler>;
  @state() private files: ProjectFiles = {};
  @state() private current = MAIN;
  @state() private failure = "";
  @state() private warning = "";
  readonly #open = new Map<string, OpenFile>();
  #stopFollowing?: () => void;

  /** The files whose latest edits are not stored. */
  get unsavedFiles(): string[] {
    return [...this.#open].flatMap(([name, { sync }]) => (sync.isSaved ? [] : name));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("beforeunload", this.#warnIfUnsaved);
    this.#stopFollowing = this.project.subscribe(this.#sync);
    this.#sync();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("beforeunload", this.#warnIfUnsaved);
    this.#stopFollowing?.();
    for (const { view } of this.#open.values()) view.destroy();
  }

  readonly #warnIfUnsaved = (event: Event): void => {
    if (this.unsavedFiles.length > 0) event.preventDefault();
  };

  readonly #sync = (): void => {
    void this.#attempt(async () => {
      await Promise.all([...this.#open.values()].map(({ sync }) => sync.sync()));
      this.files = await this.project.files();
      if (!Object.hasOwn(this.files, this.current)) this.current = this.#names()[0] ?? MAIN;
    }, "Your changes are not saved yet. ");
  };

  #onEdit(name: string): void {
    this.#sync();
    // A config that cannot be edited is reported by the compiler, and the next edit tries again.
    if (name === MAIN && sourceOfMain(this.files)) {
      markAsText(this.project).then(
        (warning) => (this.warning ||= warning ?? ""),
        () => {},
      );
    }
  }

  async #attempt(work: () => Promise<unknown>, prefix = ""): Promise<void> {
    this.failure = await work().then(
      () => "",
      (error: Error) => prefix + error.message,
    );
  }

  #names(): string[] {
    const rank = (name: string): number => Number(name === "pxt.json") - Number(name === MAIN);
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
      this.#open.set(
        current,
        new OpenFile(this.project, current, files[current]!, this.shadowRoot!, () => this.#onEdit(current)),
      );
    } else if (!changed.has("problems") && !changed.has("current")) return;
    this.#open.get(current)?.showProblems(
      this.problems.filter(({ file, severity }) => file === current && severity !== "info"),
      files[current] ?? "",
    );
  }

  protected override render(): TemplateResult {
    const { current } = this;
    return html`<div class="toolbar">
        <nav aria-label="Files">${this.#names().map((name) => this.#renderTab(name))}</nav>
        ${iconButton(FilePlus, "New file", () => this.#attempt(() => this.#add()))}
        ${iconButton(Trash2, "Delete this file", () => this.#attempt(() => deleteFile(this.project, current)), { disabled: [MAIN, "pxt.json"].includes(current) })}
      </div>
      ${this.failure ? html`<p class="notice error" role="alert">${this.failure}</p>` : nothing}
      ${this.warning ? html`<div class="notice warning row" role="alert"><span>${this.warning}</span>${iconButton(X, "Dismiss", () => (this.warning = ""))}</div>` : nothing}
      <div class="code">${this.#open.get(current)?.view.dom}</div>
      <ul aria-label="Problems" ?hidden=${this.problems.length === 0}>
        ${this.problems.slice(0, 50).map((problem) => this.#renderProblem(problem))}
      </ul>`;
  }

  #renderProblem(problem: CodeProblem): TemplateResult {
    const { severity, file, line, message } = problem;
    if (severity === "info") return html`<li class="remark">${message}</li>`;
    return html`<li>
      <button class="quiet" @click=${() => this.#goTo(problem)}>${file}, line ${line}: ${message}</button>
    </li>`;
  }

  #renderTab(name: string): TemplateResult {
    const count = this.problems.filter(({ file, severity }) => file === name && severity !== "info").length;
    return html`<button
      class="quiet"
      aria-pressed=${name === this.current}
      @click=${() => (this.current = name)}
    >
      ${name}${count ? html`<span class="badge">${count}</span>` : nothing}
    </button>`;
  }
}
