import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { Blocks, FolderOpen, Moon, Package, Puzzle, Save, Sun } from "lucide";
import { MakeCodeSimulator } from "makedock/compiler";
import "makedock/dock";
import type { Dock } from "makedock/dock";
import type { Theme } from "makedock/host";
import {
  applyTheme,
  icon,
  iconButton,
  showDialog,
  theme,
  type FlashButton,
  type SerialConsole,
} from "makedock/lit";
import { ProjectStore, type StoredProject } from "makedock/project";
import "../blocks/blocks-editor.js";
import { editorFor, type EditorKind } from "../blocks/editor-choice.js";
import { renderEditorSwitch } from "../blocks/editor-switch.js";
import type { BoardEditor } from "../board/board-editor.js";
import "../board/board-panel.js";
import { examplePrograms } from "../board/board-program.js";
import { DemoDevice } from "../board/demo-device.js";
import "../editor/code-editor.js";
import type { CodeEditor } from "../editor/code-editor.js";
import "../inspector/inspector.js";
import "../simulator/simulator-card.js";
import { configOf, loadCatalogue } from "./catalogue.js";
import { styles } from "./demo-app.styles.js";
import type { FilesByPath } from "./disk.js";
import { acceptDrops } from "./drops.js";
import { firstProject } from "../projects/first-project.js";
import { flashFile } from "./flash-file.js";
import { explainRefusal, readProject } from "../projects/opening.js";
import { renderOwnFlash } from "./own-flash.js";
import "./package-list.js";
import "../projects/project-list.js";
import { saveHex } from "./save-hex.js";
import { COMPILER_ASSETS, startCompiler } from "./start-compiler.js";
import { mayClose, whenSaved } from "./unsaved-work.js";
import { Workspace, type Bench } from "./workspace.js";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The demo editor's page. */
@customElement("md-demo")
export class DemoApp extends LitElement {
  static override styles = [theme, styles];

  @state() private workspace?: Workspace;
  @state() private failure = "";
  @state() private chosenTheme = sessionStorage.getItem("theme") as Theme | null;
  @state() private inspecting = false;
  @state() private savingHex = false;
  @state() private openExtension?: string;
  @query("md-console") private console?: SerialConsole;
  @query("md-code-editor") private codeEditor?: CodeEditor;
  @query("md-flash-button") private flashButton?: FlashButton;
  #bench!: Bench;
  #store!: ProjectStore;
  #projectsDialog?: AbortController;

  get #theme(): Theme {
    return this.chosenTheme ?? (systemIsDark.matches ? "dark" : "light");
  }

  protected override firstUpdated(): void {
    systemIsDark.onchange = () => this.#setTheme(this.chosenTheme);
    applyTheme(this.#theme);
    this.#start().catch((error: Error) => (this.failure = error.message));
  }

  async #start(): Promise<void> {
    const compiler = startCompiler();
    const [catalogue, store] = await Promise.all([loadCatalogue(), ProjectStore.open()]);
    const simulator = new MakeCodeSimulator({ assets: new URL(COMPILER_ASSETS, catalogue.frameBase) });
    this.#bench = { catalogue, compiler, simulator, device: new DemoDevice() };
    this.#bench.device.on("serial", (text) => this.console?.write(text));
    this.#store = store;
    await this.#open(await firstProject(store, catalogue));
    acceptDrops(this, (files) => void this.#openDropped(files));
  }

  /** What is dropped always becomes a new project. */
  async #openDropped(dropping: Promise<FilesByPath>): Promise<void> {
    try {
      await this.#open(await this.#store.create(await readProject(await dropping)));
      this.#projectsDialog?.abort();
    } catch (error) {
      const hex = await explainRefusal(error as Error, await dropping.catch(() => undefined));
      if (hex && this.workspace) await flashFile(this.workspace.host, hex);
    }
  }

  async #saveHex(workspace: Workspace): Promise<void> {
    if (this.savingHex) return;
    this.savingHex = true;
    await whenSaved(workspace.host.frames, () => this.codeEditor?.unsavedFiles ?? []);
    await saveHex(workspace).finally(() => (this.savingHex = false));
  }

  async #open(project: StoredProject): Promise<void> {
    const files = await project.files();
    if (!(await mayClose(this.workspace?.host.frames ?? [], () => this.codeEditor?.unsavedFiles ?? [])))
      return;
    if (this.workspace && !(await this.workspace.blocks.close())) return;
    void this.workspace?.close();
    this.console?.clear();
    history.replaceState(null, "", `#${encodeURIComponent(project.id)}`);
    this.openExtension = sessionStorage.getItem(`open:${project.id}`) ?? configOf(files).demo?.open;
    const start = { theme: this.#theme, editor: editorFor(project.id, files) };
    this.workspace = new Workspace(project, this.#bench, start, {
      changed: () => this.requestUpdate(),
      serial: (text, source) => this.console?.write(text, source),
      openExtension: (name) => this.#showExtension(name),
      download: () => this.flashButton?.flash(),
      file: (file) => void this.#openDropped(Promise.resolve({ [file.name]: file })),
    });
    this.#bench.device.showExamples(examplePrograms(this.#boardEditor(this.workspace), files));
  }

  #boardEditor(workspace: Workspace): BoardEditor {
    const openExtension = async (name: string): Promise<void> => {
      this.openExtension = name;
      await this.updateComplete;
    };
    const { examples } = this.#bench.catalogue;
    return { host: workspace.host, builder: workspace, store: this.#store, examples, openExtension };
  }

  async #switchEditor(workspace: Workspace, editor: EditorKind): Promise<void> {
    if (await mayClose([], () => this.codeEditor?.unsavedFiles ?? [])) await workspace.switchEditor(editor);
  }

  #setTheme(chosen: Theme | null): void {
    this.chosenTheme = chosen;
    if (chosen) sessionStorage.setItem("theme", chosen);
    applyTheme(this.#theme);
    this.workspace?.setTheme(this.#theme);
    this.requestUpdate();
  }

  #showProjects(): void {
    const chosen = (this.#projectsDialog = new AbortController());
    const open = ({ detail }: CustomEvent<StoredProject>): void => {
      chosen.abort();
      void this.#open(detail);
    };
    const body = html`<md-project-list
      .store=${this.#store}
      .examples=${this.#bench.catalogue.examples}
      .current=${this.workspace?.project.id}
      @md-open=${open}
    ></md-project-list>`;
    void showDialog({
      heading: "Projects",
      body,
      buttons: [{ label: "Close", value: true }],
      signal: chosen.signal,
    });
  }

  #showPackages(): void {
    const body = html`<md-package-list
      .project=${this.workspace?.project}
      .catalogue=${this.#bench.catalogue}
      .host=${this.workspace?.host}
    ></md-package-list>`;
    void showDialog({
      heading: "Packages",
      body,
      buttons: [{ label: "Done", value: true, kind: "primary" }],
    });
  }

  #onToggle({ target }: Event): void {
    this.#showExtension((target as Dock).opened);
  }

  #showExtension(name?: string): void {
    this.openExtension = name;
    sessionStorage.setItem(`open:${this.workspace?.project.id}`, this.openExtension ?? "");
  }

  #send({ detail }: CustomEvent<string>): void {
    this.#bench.device
      .write(`${detail}\r\n`)
      .catch((error: Error) => this.console?.write(`\n${error.message}\n`));
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    if (!workspace) {
      return html`<main>
        <div class="empty" role="status">
          <h1>MakeDock</h1>
          <p>${this.failure ? `The demo could not start. ${this.failure}` : "Starting…"}</p>
          <progress aria-label="Starting" ?hidden=${Boolean(this.failure)}></progress>
        </div>
      </main>`;
    }
    const other = this.#theme === "dark" ? "light" : "dark";
    return html`<header class="toolbar">
        <h1>${icon(Blocks)}MakeDock</h1>
        <button aria-label="Projects: ${workspace.name}" @click=${this.#showProjects}>
          ${icon(FolderOpen)}<span class="name">${workspace.name}</span>
        </button>
        ${renderEditorSwitch(workspace.editor, (editor) => void this.#switchEditor(workspace, editor))}
        <button @click=${this.#showPackages}>${icon(Package)}Packages</button>
        <button aria-disabled=${this.savingHex} @click=${() => this.#saveHex(workspace)}>
          ${icon(Save)}${this.savingHex ? "Building…" : "Save hex"}
        </button>
        ${iconButton(other === "dark" ? Moon : Sun, `Use the ${other} theme`, () => this.#setTheme(other))}
        ${renderOwnFlash(workspace.host, this.#bench.device)}
      </header>
      <main class=${workspace.editor}>
        <div class="boards">
          ${workspace.program && html`<md-simulator-card class="card" .program=${workspace.program}></md-simulator-card>`}
          <md-board-panel
            class="card"
            .device=${this.#bench.device}
            .editor=${this.#boardEditor(workspace)}
          ></md-board-panel>
        </div>
        ${this.#renderCode(workspace)}
        <md-dock
          class="card"
          .host=${workspace.host}
          .extensions=${workspace.extensions}
          .opened=${this.openExtension}
          @md-toggle=${this.#onToggle}
        >
          <div class="empty">
            ${icon(Puzzle)}
            <h2>Extensions dock here</h2>
            <p>
              ${workspace.extensions.length > 0 ? "Open one with its button above." : "Add a package that has one, under Packages."}
            </p>
          </div>
        </md-dock>
      </main>`;
  }

  #renderEditor(workspace: Workspace): unknown {
    const { project, program, blocks, extensions } = workspace;
    if (!program) {
      return html`<md-blocks-editor
        class="card pane"
        .session=${blocks}
        @md-use-text=${() => this.#switchEditor(workspace, "text")}
      ></md-blocks-editor>`;
    }
    return keyed(
      project,
      html`<md-code-editor
        class="card pane"
        .project=${project}
        .problems=${program.problems}
        .extensions=${extensions}
        .compiler=${this.#bench.compiler}
      ></md-code-editor>`,
    );
  }

  #renderCode(workspace: Workspace): TemplateResult {
    const { host, traffic } = workspace;
    const { inspecting } = this;
    return html`<div class="code ${inspecting ? "inspecting" : ""}">
      ${this.#renderEditor(workspace)}
      <div class="card pane">
        <div class="toolbar">
          <button class="quiet" aria-pressed=${!inspecting} @click=${() => (this.inspecting = false)}>
            Console
          </button>
          <button class="quiet" aria-pressed=${inspecting} @click=${() => (this.inspecting = true)}>
            Inspector
          </button>
        </div>
        <md-console ?hidden=${inspecting} @md-send=${this.#send}></md-console>
        ${inspecting ? keyed(host, html`<md-inspector .host=${host} .log=${traffic}></md-inspector>`) : nothing}
      </div>
    </div>`;
  }
}
