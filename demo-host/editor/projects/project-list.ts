import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Copy, Download, FolderInput, Pencil, Plus, Trash2, Undo2, Upload } from "lucide";
import { askForText, icon, iconButton, pickFiles, theme } from "makedock/lit";
import type { ProjectSummary, StoredProject } from "makedock/project";
import { download } from "../../../protocol/support/download.js";
import { configOf, type Packages } from "../app/catalogue.js";
import { styles as listStyles } from "../app/dialog-list.styles.js";
import { byPath, pickFolder } from "../app/disk.js";
import { agreesToDelete } from "../app/prompts.js";
import { askForNewProject } from "./new-project.js";
import { PROJECT_FILE_TYPES, readProject } from "./opening.js";
import { exportProject } from "../app/project-file.js";
import { styles } from "./project-list.styles.js";
import type { DeletedProject, SavedProjects } from "./saved-projects.js";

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

const describeTime = (time: number): string =>
  new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/**
 * The stored projects and the examples.
 * @fires md-open - `detail` is the project that the user chose or made.
 */
@customElement("md-project-list")
export class ProjectList extends LitElement {
  static override styles = [theme, listStyles, styles];

  @property({ attribute: false }) saved!: SavedProjects;
  @property({ attribute: false }) examples: Packages = {};
  @property({ attribute: false }) current!: CurrentProject;
  @state() private projects: ProjectSummary[] = [];
  @state() private importing = false;
  @state() private failure = "";

  protected override firstUpdated(): void {
    void this.#attempt(async () => {});
  }

  /** Opens the project that `work` gives, if it gives one. */
  async #attempt(work: () => Promise<StoredProject | void>): Promise<void> {
    try {
      await this.current.saved();
      const detail = await work();
      if (detail) this.dispatchEvent(new CustomEvent("md-open", { detail }));
      this.projects = await this.saved.store.list();
      this.failure = "";
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }

  async #create(): Promise<StoredProject | undefined> {
    const answer = await askForNewProject(await this.saved.freeName("Untitled"));
    return answer && this.saved.create(answer.files, answer.name);
  }

  /** What is imported always becomes a new project. */
  #import(picking: Promise<File[]>): Promise<void> {
    return this.#attempt(async () => {
      const files = await picking;
      if (files.length === 0) return undefined;
      this.importing = true;
      return readProject(byPath(files))
        .then((project) => this.saved.store.create(project))
        .finally(() => (this.importing = false));
    });
  }

  async #rename({ id, name }: ProjectSummary): Promise<void> {
    const wanted = await askForText(`Rename ${name}`, "Name", name);
    if (wanted !== undefined && wanted !== name)
      await this.saved.rename(await this.saved.store.get(id), wanted);
  }

  async #duplicate({ id, name }: ProjectSummary): Promise<void> {
    await this.saved.duplicate(await this.saved.store.get(id), name);
  }

  async #export({ id, name }: ProjectSummary): Promise<void> {
    const project = id === this.current.id() ? this.current : await this.saved.store.get(id);
    download({ name: `${name}.makedock.json`, data: exportProject(await project.files()) });
  }

  /** One that cannot be read cannot be brought back, so that is asked about. */
  async #delete({ id, name }: ProjectSummary): Promise<void> {
    const project = await this.saved.store.get(id).catch(() => undefined);
    if (!project) {
      if (await agreesToDelete(name)) await this.saved.store.delete(id);
    } else if (id !== this.current.id() || (await this.current.leave())) {
      await this.saved.delete(project, name);
      await this.#focus(".deleted button");
    }
  }

  async #restore(deleted: DeletedProject): Promise<void> {
    await this.saved.restore(deleted);
    await this.#focus(".primary");
  }

  async #focus(selector: string): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus();
  }

  protected override render(): TemplateResult {
    return html`<section>
        <div class="row">
          <button class="primary" @click=${() => this.#attempt(() => this.#create())}>
            ${icon(Plus)}New
          </button>
          <button
            aria-label="Import a project"
            @click=${() => this.#import(pickFiles({ accept: PROJECT_FILE_TYPES }))}
          >
            ${icon(Upload)}Import
          </button>
          <button aria-label="Import a folder" @click=${() => this.#import(pickFolder())}>
            ${icon(FolderInput)}Folder
          </button>
        </div>
        <small>Import or drop a MakeCode hex, a .mkcd, a zip or an exported project.</small>
        <progress aria-label="Importing" ?hidden=${!this.importing}></progress>
        ${this.failure ? html`<p class="notice error" role="alert">${this.failure}</p>` : nothing}
        <ul aria-label="Your projects">
          ${this.saved.deleted.map((deleted) => this.#renderDeleted(deleted))}
          ${repeat(
            this.projects,
            ({ id }) => id,
            (project) => this.#renderProject(project),
          )}
        </ul>
      </section>
      <section class="examples">
        <h3>Start from an example</h3>
        <ul aria-label="Examples">
          ${Object.values(this.examples).map((files) => {
            const { name, description } = configOf(files);
            return html`<li>
              <button class="quiet" @click=${() => this.#attempt(() => this.saved.fromExample(files))}>
                <span>${name}<small>${description}</small></span>
              </button>
            </li>`;
          })}
        </ul>
      </section>`;
  }

  #renderDeleted(deleted: DeletedProject): TemplateResult {
    return html`<li class="deleted">
      <span
        ><span>${deleted.name}<small>Deleted. Undo works until you close this page.</small></span></span
      >
      <button
        aria-label="Undo deleting ${deleted.name}"
        @click=${() => this.#attempt(() => this.#restore(deleted))}
      >
        ${icon(Undo2)}Undo
      </button>
    </li>`;
  }

  #renderProject(project: ProjectSummary): TemplateResult {
    const { id, name, modified, problem } = project;
    const action = (shapes: typeof Copy, verb: string, work: () => Promise<void>): TemplateResult =>
      iconButton(shapes, `${verb} ${name}`, () => this.#attempt(work));
    return html`<li class="project">
      <button
        class="quiet"
        aria-pressed=${id === this.current.id()}
        @click=${() => this.#attempt(() => this.saved.store.get(id))}
      >
        <span>${name}<small>${problem ?? describeTime(modified)}</small></span>
      </button>
      ${action(Pencil, "Rename", () => this.#rename(project))}
      ${action(Copy, "Duplicate", () => this.#duplicate(project))}
      ${action(Download, "Export", () => this.#export(project))}
      ${action(Trash2, "Delete", () => this.#delete(project))}
    </li>`;
  }
}
