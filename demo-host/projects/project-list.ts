import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Download, FolderInput, Trash2, Upload } from "lucide";
import { icon, iconButton, pickFiles, theme } from "makedock/lit";
import type { ProjectStore, ProjectSummary, StoredProject } from "makedock/project";
import { configOf, type Packages } from "../app/catalogue.js";
import { styles } from "../app/dialog-list.styles.js";
import { pickFolder, saveText } from "../app/disk.js";
import { PROJECT_FILE_TYPES, readProject } from "./opening.js";
import { agreesToDelete } from "../app/prompts.js";
import { exportProject } from "../app/project-file.js";

/**
 * The stored projects and the examples, with import and export.
 * @fires md-open - `detail` is the project that the user chose or made.
 */
@customElement("md-project-list")
export class ProjectList extends LitElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) store!: ProjectStore;
  @property({ attribute: false }) examples: Packages = {};
  @property() current = "";
  @state() private projects: ProjectSummary[] = [];
  @state() private importing = false;
  @state() private failure = "";

  protected override firstUpdated(): void {
    void this.#attempt(async () => {});
  }

  /** Opens the project that `work` gives, if it gives one. */
  async #attempt(work: () => Promise<StoredProject | void>): Promise<void> {
    try {
      const detail = await work();
      if (detail) this.dispatchEvent(new CustomEvent("md-open", { detail }));
      this.projects = await this.store.list();
      this.failure = "";
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }

  /** What is imported always becomes a new project. */
  #import(picking: Promise<File[]>): Promise<void> {
    return this.#attempt(async () => {
      const files = await picking;
      if (files.length === 0) return undefined;
      this.importing = true;
      const byPath = Object.fromEntries(files.map((file) => [file.webkitRelativePath || file.name, file]));
      return readProject(byPath)
        .then((project) => this.store.create(project))
        .finally(() => (this.importing = false));
    });
  }

  async #export({ id, name }: ProjectSummary): Promise<void> {
    saveText(`${name}.makedock.json`, exportProject(await (await this.store.get(id)).files()));
  }

  async #delete({ id, name }: ProjectSummary): Promise<void> {
    if (await agreesToDelete(name)) await this.store.delete(id);
  }

  protected override render(): TemplateResult {
    return html`${this.failure ? html`<p class="notice error" role="alert">${this.failure}</p>` : nothing}
      <ul aria-label="Your projects" class="short">
        ${this.projects.map((project) => this.#renderProject(project))}
      </ul>
      <div class="row">
        <button @click=${() => this.#import(pickFiles({ accept: PROJECT_FILE_TYPES }))}>
          ${icon(Upload)}Import a project
        </button>
        <button @click=${() => this.#import(pickFolder())}>${icon(FolderInput)}Import a folder</button>
      </div>
      <p>
        <small
          >A MakeCode hex, a .mkcd, a zip or an exported project. You can also drop one on the page.</small
        >
      </p>
      <progress aria-label="Importing" ?hidden=${!this.importing}></progress>
      <h3>Start from an example</h3>
      <ul aria-label="Examples">
        ${Object.values(this.examples).map((files) => {
          const { name, description } = configOf(files);
          return html`<li>
            <button class="quiet" @click=${() => this.#attempt(() => this.store.create(files))}>
              <span>${name}<small>${description}</small></span>
            </button>
          </li>`;
        })}
      </ul>`;
  }

  #renderProject(project: ProjectSummary): TemplateResult {
    const { id, name, modified, problem } = project;
    return html`<li>
      <button
        class="quiet"
        aria-pressed=${id === this.current}
        @click=${() => this.#attempt(() => this.store.get(id))}
      >
        <span>${name}<small>${problem ?? new Date(modified).toLocaleString()}</small></span>
      </button>
      ${iconButton(Download, `Export ${name}`, () => this.#attempt(() => this.#export(project)))}
      ${iconButton(Trash2, `Delete ${name}`, () => this.#attempt(() => this.#delete(project)), { disabled: id === this.current })}
    </li>`;
  }
}
