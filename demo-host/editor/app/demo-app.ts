import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Compass, Moon, Package, Save, Sun } from "lucide";
import { MakeCodeSimulator } from "makedock/compiler";
import type { Theme } from "makedock/host";
import { applyTheme, showDialog, theme, type FlashButton } from "makedock/lit";
import { ProjectStore, type StoredProject } from "makedock/project";
import { DemoDevice } from "../board/demo-device.js";
import { Layout } from "../layout/layout.js";
import { panelStyles } from "../layout/panels.styles.js";
import { anotherProject, firstProject } from "../projects/first-project.js";
import { explainRefusal, readProject } from "../projects/opening.js";
import "../projects/project-list.js";
import type { CurrentProject } from "../projects/project-list.js";
import { Shelf } from "../projects/saved-projects.js";
import { guide } from "../welcome/guides.js";
import "../welcome/welcome.js";
import type { Use } from "../welcome/welcome.js";
import { loadCatalogue } from "./catalogue.js";
import { styles } from "./demo-app.styles.js";
import type { FilesByPath } from "./disk.js";
import { acceptDrops } from "./drops.js";
import { flashFile } from "./flash-file.js";
import { renderHeader, type Command } from "./header.js";
import { renderOwnFlash } from "./own-flash.js";
import "./package-list.js";
import { saveHex } from "./save-hex.js";
import { COMPILER_ASSETS, startCompiler } from "./start-compiler.js";
import { Workbench } from "./project-view.js";
import type { Bench, Workspace } from "./open-project.js";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The demo editor's page: it opens projects, and has the commands that are not any panel's. */
@customElement("md-demo")
export class DemoApp extends LitElement {
  static override styles = [theme, styles, panelStyles];

  @state() private workbench?: Workbench;
  @state() private failure = "";
  @state() private chosenTheme = sessionStorage.getItem("theme") as Theme | null;
  @state() private savingHex = false;
  @query("md-flash-button") private flashButton?: FlashButton;
  readonly #layout = new Layout(this);
  #bench!: Bench;
  #shelf!: Shelf;
  #projectsDialog?: AbortController;

  get workspace(): Workspace | undefined {
    return this.workbench?.workspace;
  }

  get #theme(): Theme {
    return this.chosenTheme ?? (systemIsDark.matches ? "dark" : "light");
  }

  protected override firstUpdated(): void {
    systemIsDark.onchange = () => this.#setTheme(this.chosenTheme);
    applyTheme(this.#theme);
    this.#start().catch((error: Error) => (this.failure = error.message));
  }

  protected override updated(): void {
    this.workbench?.updated();
  }

  async #start(): Promise<void> {
    const compiler = startCompiler();
    const [catalogue, store] = await Promise.all([loadCatalogue(), ProjectStore.open()]);
    const simulator = new MakeCodeSimulator({ assets: new URL(COMPILER_ASSETS, catalogue.frameBase) });
    this.#bench = { catalogue, compiler, simulator, device: new DemoDevice() };
    this.#shelf = new Shelf(store);
    await this.#open(() => firstProject(store, catalogue));
    acceptDrops(this, (files) => void this.#openDropped(files));
  }

  /** Resolves once the last project's extensions have saved; to false if the user would rather stay. */
  async #open(find: () => StoredProject | Promise<StoredProject>): Promise<boolean> {
    const project = await find();
    if (project.id === this.workspace?.project.id) return true;
    const files = await project.files();
    if (this.workbench && !(await this.workbench.mayClose())) return false;
    const closing = this.workbench?.close();
    history.replaceState(null, "", `#${encodeURIComponent(project.id)}`);
    this.workbench = new Workbench(project, files, {
      bench: this.#bench,
      store: this.#shelf.store,
      layout: this.#layout,
      theme: this.#theme,
      changed: () => this.requestUpdate(),
      download: () => this.flashButton?.flash(),
      file: (file) => void this.#openDropped(Promise.resolve({ [file.name]: file })),
    });
    await closing;
    return true;
  }

  /** What is dropped always becomes a new project. */
  async #openDropped(dropping: Promise<FilesByPath>): Promise<void> {
    try {
      const project = await this.#shelf.store.create(await readProject(await dropping));
      this.#projectsDialog?.abort();
      await this.#open(() => project);
    } catch (error) {
      const hex = await explainRefusal(error as Error, await dropping.catch(() => undefined));
      if (hex && this.workspace) await flashFile(this.workspace.host, hex);
    }
  }

  async #try(use: Use): Promise<void> {
    const example = await guide(use, this.#bench.catalogue);
    if (!example) return;
    await this.workbench?.saved();
    await this.#open(() => this.#shelf.fromExample(example)).catch(explainRefusal);
  }

  async #saveHex(workbench: Workbench): Promise<void> {
    this.savingHex = true;
    await workbench.saved();
    await saveHex(workbench.workspace).finally(() => (this.savingHex = false));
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
    const { catalogue } = this.#bench;
    const current: CurrentProject = {
      id: () => this.workspace?.project.id,
      saved: async () => this.workbench?.saved(),
      leave: () => this.#open(() => anotherProject(this.#shelf, catalogue, current.id())),
    };
    const open = ({ detail }: CustomEvent<StoredProject>): void => {
      chosen.abort();
      this.#open(() => detail).catch(explainRefusal);
    };
    const body = html`<md-project-list
      class="wide"
      .shelf=${this.#shelf}
      .examples=${catalogue.examples}
      .current=${current}
      @md-open=${open}
    ></md-project-list>`;
    void showDialog({
      heading: "Projects",
      body,
      buttons: [{ label: "Close", value: true }],
      signal: chosen.signal,
    });
  }

  #showPackages({ project, host }: Workspace): void {
    void showDialog({
      heading: "Packages",
      body: html`<md-package-list
        .project=${project}
        .catalogue=${this.#bench.catalogue}
        .host=${host}
      ></md-package-list>`,
      buttons: [{ label: "Done", value: true, kind: "primary" }],
    });
  }

  #commands(workbench: Workbench): Command[] {
    const other = this.#theme === "dark" ? "light" : "dark";
    const { savingHex } = this;
    const { showsWelcome } = this.#layout.preferences;
    return [
      { icon: Package, label: "Packages", run: () => this.#showPackages(workbench.workspace) },
      {
        icon: Save,
        label: savingHex ? "Building…" : "Save hex",
        isBusy: savingHex,
        run: () => this.#saveHex(workbench),
      },
      {
        icon: Compass,
        label: "What to try",
        isMinor: true,
        run: () => this.#layout.prefer({ showsWelcome: !showsWelcome }),
      },
      {
        icon: other === "dark" ? Moon : Sun,
        label: `Use the ${other} theme`,
        isMinor: true,
        run: () => this.#setTheme(other),
      },
    ];
  }

  protected override render(): TemplateResult {
    const { workbench } = this;
    if (!workbench) {
      return html`<main>
        <div class="empty" role="status">
          <h1>MakeDock</h1>
          <p>${this.failure ? `The demo could not start. ${this.failure}` : "Starting…"}</p>
          <progress aria-label="Starting" ?hidden=${Boolean(this.failure)}></progress>
        </div>
      </main>`;
    }
    const layout = this.#layout;
    const header = renderHeader({
      projectName: workbench.workspace.name,
      showProjects: () => this.#showProjects(),
      commands: this.#commands(workbench),
      isNarrow: layout.isNarrow,
      flashButton: renderOwnFlash(workbench.workspace.host, this.#bench.device),
    });
    const welcome = html`<md-welcome
      @md-try=${({ detail }: CustomEvent<Use>) => this.#try(detail)}
      @md-close=${() => layout.prefer({ showsWelcome: false })}
    ></md-welcome>`;
    return html`${header}${layout.preferences.showsWelcome ? welcome : nothing}
      <main>${workbench.render()}</main>`;
  }
}
