import { html, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Copy, Download, Pencil, Plus, Trash2 } from "lucide";
import { askForText, icon, iconButton, theme } from "makedock/lit";
import type { ProjectSummary, StoredProject } from "makedock/project";
import { download } from "../../../protocol/support/page/download.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { formats, msg, translated } from "../../../protocol/support/localize/locale.js";
import { projectName } from "../../../protocol/support/loose-config.js";
import { Queue } from "../../../protocol/support/queue.js";
import { AttemptingElement } from "../widgets/attempting-element.js";
import { configOf, type Packages } from "../app/catalogue.js";
import { styles as listStyles } from "../widgets/dialog-list.styles.js";
import type { FilesByPath } from "../app/files/disk.js";
import { renderPickers } from "../widgets/pickers.js";
import { agreesToDelete } from "../widgets/prompts.js";
import { forgetDeleted, listDeleted, type DeletedProject } from "./deleted-projects.js";
import { renderDeleted, renderDeletedRow, type DeletedActions } from "./deleted-view.js";
import type { UserStores } from "./everything.js";
import { askForNewProject } from "./new-project.js";
import { importFiles, PROJECT_FILE_TYPES } from "./opening.js";
import { exportProject } from "../app/project-file.js";
import { styles } from "./project-list.styles.js";
import { nextRows, type Row } from "./project-rows.js";
import type { SavedProjects } from "./saved-projects.js";

/** The project that the demo has open. */
export interface CurrentProject {
  id(): string | undefined;
  /** Resolves once its latest edits are stored. */
  saved(): Promise<unknown>;
  /** Its files as they are on the screen, whether or not they could be stored. */
  files(): Promise<Record<string, string>>;
  /** Opens another in its place. False if the user would rather stay. */
  leave(): Promise<boolean>;
}

const rowOf = (id: string): string => `[data-id="${CSS.escape(id)}"]`;

const describeTime = (time: number): string =>
  new Date(time).toLocaleString(formats(), { dateStyle: "medium", timeStyle: "short" });

/**
 * The stored projects and the examples.
 * @fires md-open - `detail` is the project that the user chose or made.
 * @fires md-export-everything - The user wants all of them in one file.
 */
@customElement("md-project-list")
export class ProjectList extends AttemptingElement {
  static override styles = [theme, listStyles, styles];

  @property({ attribute: false }) saved!: SavedProjects;
  @property({ attribute: false }) libraries!: UserStores["libraries"];
  /** Why the browser may lose the projects, if it may. */
  @property() risk?: string;
  @property({ attribute: false }) examples: Packages = {};
  @property({ attribute: false }) current!: CurrentProject;
  @state() private rows: Row[] = [];
  @state() private deleted = { projects: [] as DeletedProject[], unreadable: 0 };
  @state() private importing = false;
  /** What has just happened, perhaps out of view. */
  @state() private done = "";
  /** A second click waits for what the first one began. */
  readonly #changes = new Queue();
  #stopListening?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    const refresh = (): Promise<void> => this.#changes.run(() => this.#refresh()).catch(this.report);
    this.#stopListening = this.saved.store.subscribe(refresh);
    void this.#change(async () => {});
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopListening?.();
  }

  async #refresh(): Promise<void> {
    const projects = await this.saved.store.list();
    // The projects are listed even if the deleted ones cannot be.
    this.deleted = (await listDeleted().catch(this.report)) ?? this.deleted;
    this.rows = nextRows(this.rows, projects, this.deleted.projects);
  }

  /** Runs `work` once the open project is stored, and opens the project that it gives, if it gives one. */
  async #afterSaving(work: () => Promise<StoredProject | void>): Promise<void> {
    try {
      this.done = "";
      await this.current.saved();
      const detail = await work();
      this.failure = "";
      if (detail) this.dispatchEvent(new CustomEvent("md-open", { detail }));
    } catch (error) {
      this.report(error as Error);
    }
  }

  /** Changes the list. `work` may give the selector of what gets the focus afterwards. */
  #change(work: () => Promise<string | void>): Promise<void> {
    return this.#changes.run(async () => {
      let selector = "";
      await this.#afterSaving(async () => void (selector = (await work()) || ""));
      await this.#refresh().catch(this.report);
      await this.updateComplete;
      if (selector) this.renderRoot.querySelector<HTMLElement>(selector)?.focus();
    });
  }

  async #create(): Promise<StoredProject | undefined> {
    const answer = await askForNewProject(await this.saved.freeName("Untitled"));
    return answer && this.saved.create(answer.files, answer.name);
  }

  /** What is imported always becomes a new project. */
  #import(files: FilesByPath): Promise<void> {
    return this.#afterSaving(() => {
      this.importing = true;
      return importFiles(this, files).finally(() => (this.importing = false));
    });
  }

  async #rename({ id, name }: ProjectSummary): Promise<void> {
    const wanted = await askForText(msg(str`Rename ${name}`), msg("Name"), name);
    if (wanted !== undefined && wanted !== name)
      await this.saved.rename(await this.saved.store.get(id), wanted);
  }

  async #duplicate({ id, name }: ProjectSummary): Promise<void> {
    const copy = await this.saved.duplicate(await this.saved.store.get(id), name);
    this.done = english(str`${projectName(await copy.files())} was added at the end of the list.`);
  }

  async #export({ id, name }: ProjectSummary): Promise<void> {
    const project = id === this.current.id() ? this.current : await this.saved.store.get(id);
    download({ name: `${name}.makedock.json`, data: exportProject(await project.files()) });
  }

  /** One that cannot be read or kept cannot be brought back, so that is asked about. */
  async #delete({ id, name }: ProjectSummary): Promise<string | undefined> {
    if (!(await this.saved.has(id))) return undefined;
    if (id === this.current.id() && !(await this.current.leave())) return undefined;
    try {
      await this.saved.delete(await this.saved.store.get(id), name);
      return `${rowOf(id)} button`;
    } catch (error) {
      if (!(await agreesToDelete(msg(str`Delete ${name}?`), (error as Error).message))) return undefined;
      await this.saved.store.delete(id);
      return ".primary";
    }
  }

  readonly #deletedActions: DeletedActions = {
    restore: (deleted) =>
      this.#change(async () => {
        const project = await this.saved.restore(deleted);
        return project && `${rowOf(project.id)} button`;
      }),
    forget: (deleted) =>
      this.#change(async () => {
        if (!(await agreesToDelete(msg(str`Delete ${deleted.name} for good?`)))) return undefined;
        await forgetDeleted(deleted);
        return ".primary";
      }),
  };

  protected override render(): TemplateResult {
    const earlier = this.deleted.projects.filter((one) => !this.rows.some((row) => row.deleted === one));
    const projectFile = { text: msg("Import"), label: msg("Import a project"), accept: PROJECT_FILE_TYPES };
    return html`<section>
        <div class="row">
          <button class="primary" @click=${() => this.#afterSaving(() => this.#create())}>
            ${icon(Plus)}${msg("New")}
          </button>
          ${renderPickers(projectFile, msg("Import a folder"), (files) => void this.#import(files))}
        </div>
        <small>${msg("Import or drop a MakeCode hex, a .mkcd, a zip or an export.")}</small>
        <progress aria-label=${msg("Importing")} ?hidden=${!this.importing}></progress>
        <div class="lists">
          <ul aria-label=${msg("Your projects")}>
            ${repeat(
              this.rows,
              ({ id }) => id,
              (row) =>
                row.deleted ? renderDeletedRow(row.deleted, this.#deletedActions) : this.#renderProject(row),
            )}
          </ul>
          ${renderDeleted(earlier, this.deleted.unreadable, this.#deletedActions)}
        </div>
        ${this.renderFailure()}
        <div class="row safety">
          <small role="status"
            >${translated(this.done || this.risk) || msg("Your projects are kept in this browser only.")}</small
          >
          <button @click=${() => this.dispatchEvent(new Event("md-export-everything"))}>
            ${icon(Download)}${msg("Export everything")}
          </button>
        </div>
      </section>
      <section class="examples">
        <h3>${msg("Start from an example")}</h3>
        <ul aria-label=${msg("Examples")}>
          ${Object.values(this.examples).map((files) => {
            const { name, description } = configOf(files);
            return html`<li>
              <button class="quiet" @click=${() => this.#afterSaving(() => this.saved.fromExample(files))}>
                <span>${translated(name)}<small>${translated(description)}</small></span>
              </button>
            </li>`;
          })}
        </ul>
      </section>`;
  }

  #renderProject(project: ProjectSummary): TemplateResult {
    const { id, name, modified, problem } = project;
    const action = (shapes: typeof Copy, verb: string, work: () => Promise<string | void>): TemplateResult =>
      iconButton(shapes, `${verb} ${name}`, () => this.#change(work));
    return html`<li class="project" data-id=${id}>
      <button
        class="quiet"
        aria-pressed=${id === this.current.id()}
        @click=${() => this.#afterSaving(() => this.saved.store.get(id))}
      >
        <span>${name}<small>${translated(problem) ?? describeTime(modified)}</small></span>
      </button>
      ${action(Pencil, msg("Rename"), () => this.#rename(project))}
      ${action(Copy, msg("Duplicate"), () => this.#duplicate(project))}
      ${action(Download, msg("Export"), () => this.#export(project))}
      ${action(Trash2, msg("Delete"), () => this.#delete(project))}
    </li>`;
  }
}
