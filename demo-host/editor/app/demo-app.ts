import { html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Compass, Languages, Moon, Package, Save, Sun } from "lucide";
import type { Theme } from "makedock/host";
import { applyTheme, showDialog, theme, type FlashButton } from "makedock/lit";
import type { StoredProject } from "makedock/project";
import { takePassedHexes } from "../../../protocol/support/page/dropped-hex.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { DemoDevice } from "../board/demo-device.js";
import { ApprovedPages, KEY as APPROVED_PAGES } from "../extensions/approved-pages.js";
import { chooseLanguage } from "../language/language-dialog.js";
import { showLanguage } from "../language/page-language.js";
import { Layout } from "../layout/layout.js";
import { panelStyles } from "../layout/panels.styles.js";
import { takeAsLibraries } from "../libraries/dropped-libraries.js";
import { LibraryStore } from "../libraries/library-store.js";
import { OfflineControls } from "../offline/offline-controls.js";
import { PAGE_VERSION, settleVersion } from "../offline/registration.js";
import { projectInAddress, showInAddress } from "../projects/address.js";
import { listDeleted } from "../projects/deleted-projects.js";
import type { UserStores } from "../projects/everything.js";
import { anotherProject, firstProject } from "../projects/first-project.js";
import { explainRefusal, importFiles } from "../projects/opening.js";
import "../projects/project-list.js";
import type { CurrentProject } from "../projects/project-list.js";
import { SavedProjects } from "../projects/saved-projects.js";
import { SurvivingProject } from "../projects/surviving-project.js";
import { createSimulator } from "../simulator/create-simulator.js";
import { saveEverything, saveExport } from "../storage/exports.js";
import { SiteData, standInForWebStorage } from "../storage/site-data.js";
import { StorageWarnings } from "../storage/warnings.js";
import { guide } from "../welcome/guides.js";
import "../welcome/welcome.js";
import type { Use } from "../welcome/welcome.js";
import { loadCatalogue } from "./catalogue.js";
import { styles } from "./demo-app.styles.js";
import type { FilesByPath } from "./files/disk.js";
import { acceptDrops } from "./files/drops.js";
import { flashFile } from "./flash-file.js";
import { renderHeader, type Command } from "./header.js";
import { renderOwnFlash } from "./own-flash.js";
import "./package-list.js";
import { agreesToLose, explain, showUntilClosed } from "../widgets/prompts.js";
import { renderRemarks } from "../widgets/remarks.js";
import { saveHex } from "./save-hex.js";
import { compilerOnDemand } from "./start-compiler.js";
import { ProjectView } from "./project-view.js";
import type { Services, OpenProject } from "./open-project.js";
import { describeLoss } from "./unsaved-work.js";

standInForWebStorage();
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The demo editor's page: it opens projects, and has the commands that are not any panel's. */
@customElement("md-demo")
export class DemoApp extends LocalizedElement {
  static override styles = [theme, styles, panelStyles];

  @state() private view?: ProjectView;
  @state() private failure = "";
  // Read once: Chromium drops the change event if `matches` is read between the change and the next frame.
  @state() private systemDark = systemIsDark.matches;
  @state() private chosenTheme = sessionStorage.getItem("theme") as Theme | null;
  @state() private savingHex = false;
  @query("md-flash-button") private flashButton?: FlashButton;
  readonly #layout = new Layout(() => this.requestUpdate());
  readonly #warnings = new StorageWarnings(() => this.requestUpdate());
  readonly #offline = PAGE_VERSION
    ? new OfflineControls(
        () => this.view,
        () => this.requestUpdate(),
      )
    : undefined;
  #services!: Services;
  #siteData!: SiteData;
  #saved!: SavedProjects;
  #project?: SurvivingProject;
  #projectsDialog?: AbortController;

  get opened(): OpenProject | undefined {
    return this.view?.opened;
  }

  get #stores(): UserStores {
    return { saved: this.#saved, libraries: this.#services.libraries };
  }

  get #theme(): Theme {
    return this.chosenTheme ?? (this.systemDark ? "dark" : "light");
  }

  protected override firstUpdated(): void {
    systemIsDark.onchange = ({ matches }) => {
      this.systemDark = matches;
      this.#setTheme(this.chosenTheme);
    };
    applyTheme(this.#theme);
    this.#start().catch((error: Error) => (this.failure = error.message));
  }

  protected override updated(): void {
    this.view?.updated();
    this.#offline?.updated();
  }

  async #start(): Promise<void> {
    await settleVersion();
    const libraries = new LibraryStore();
    libraries.events.on("change", () => void this.opened?.librariesChanged());
    const [catalogue, siteData] = await Promise.all([
      loadCatalogue(),
      SiteData.open(() => this.requestUpdate()),
      showLanguage(this.#layout.preferences.language).catch(console.warn),
    ]);
    const { store } = (this.#siteData = siteData);
    const simulator = createSimulator(catalogue.frameBase);
    const approvedPages = new ApprovedPages(localStorage);
    addEventListener(
      "storage",
      ({ key }) => (key ?? APPROVED_PAGES) === APPROVED_PAGES && approvedPages.readAgain(),
    );
    const [device, offline] = [new DemoDevice(), this.#offline];
    const compiler = compilerOnDemand(libraries.source);
    this.#services = { catalogue, compiler, libraries, approvedPages, simulator, device, offline };
    this.#saved = new SavedProjects(store);
    this.#warnings.missesAddress =
      Boolean(location.hash) && siteData.lifetime !== "page" && !(await projectInAddress(store));
    await this.#open(() => firstProject(this.#saved, catalogue));
    acceptDrops(this, (files) => void this.#openDropped(files));
    takePassedHexes(() => this.#ownFrames(), this.#openFile);
    addEventListener("hashchange", () => void this.#followAddress());
    let isChanged = false;
    store.subscribe(() => (isChanged = true));
    addEventListener("beforeunload", (event) => {
      if (this.#project?.hasUnkeptEdits || (isChanged && siteData.lifetime === "page"))
        event.preventDefault();
    });
    // Listing them removes those whose time is up. The list of projects reports a failure.
    listDeleted().catch(() => undefined);
  }

  /** The address ends up naming whichever project is open. */
  async #followAddress(): Promise<void> {
    const { store } = this.#saved;
    const isNamed = Boolean(location.hash);
    try {
      const id = await projectInAddress(store);
      if (!id) this.#warnings.missesAddress = isNamed;
      else {
        this.#projectsDialog?.abort();
        await this.#open(() => store.get(id));
      }
    } catch (error) {
      void explainRefusal(error as Error);
    }
    showInAddress(this.#project!.id);
    this.requestUpdate();
  }

  /** Resolves once the last project's extensions have saved; to false if the user would rather stay. */
  async #open(find: () => StoredProject | Promise<StoredProject>): Promise<boolean> {
    const stored = await find();
    if (stored.id === this.#project?.id) return true;
    const files = await stored.files();
    if (this.view && !(await this.#mayClose(this.view))) return false;
    const last = this.#project;
    const closing = this.view?.close();
    if (last) this.#warnings.missesAddress = false;
    showInAddress(stored.id);
    const project = (this.#project = new SurvivingProject(stored, files, this.#saved, () =>
      this.requestUpdate(),
    ));
    this.view = new ProjectView(project, files, {
      services: this.#services,
      store: this.#saved.store,
      layout: this.#layout,
      theme: this.#theme,
      changed: () => this.requestUpdate(),
      download: () => this.flashButton?.flash(),
      file: this.#openFile,
    });
    await closing;
    last?.dispose();
    return true;
  }

  async #mayClose(view: ProjectView): Promise<boolean> {
    const project = this.#project!;
    if (project.isDeleted) await view.saved();
    if (project.hasUnkeptEdits && !(await agreesToLose(describeLoss([view.opened.name])))) return false;
    return view.mayClose();
  }

  /** Stores the open project again, after another tab has deleted it. */
  async #keep(view: ProjectView): Promise<void> {
    await view.saved();
    await this.#open(() => this.#project!.keep()).catch(({ message }: Error) =>
      explain(msg("It was not kept"), message),
    );
  }

  #renderWarnings(view: ProjectView): TemplateResult {
    const { opened } = view;
    return this.#warnings.render(this.#siteData.risk, this.#project?.isDeleted ? opened.name : undefined, {
      exportOpen: () => saveExport(opened),
      exportEverything: () => saveEverything(this.#stores, opened),
      keepOpen: () => this.#keep(view),
    });
  }

  /** Other people's extensions may not open projects. */
  #ownFrames(): HTMLIFrameElement[] {
    const { simulator, catalogue } = this.#services;
    const { origin } = new URL(catalogue.frameBase);
    const bundled = this.opened!.host.frames.filter(({ url }) => new URL(url).origin === origin);
    return [simulator.element, ...bundled.map(({ element }) => element)];
  }

  readonly #openFile = (file: File): void => void this.#openDropped(Promise.resolve({ [file.name]: file }));

  /** What is dropped becomes a new project, unless it is a library. */
  async #openDropped(dropping: Promise<FilesByPath>): Promise<void> {
    try {
      const files = await dropping;
      const current = await this.opened?.project.files().catch(() => undefined);
      if (await takeAsLibraries(files, this.#services.libraries, current)) return;
      const project = await importFiles(this.#stores, files);
      this.#projectsDialog?.abort();
      await this.#open(() => project);
    } catch (error) {
      const hex = await explainRefusal(error as Error, await dropping.catch(() => undefined));
      if (hex && this.opened) await flashFile(this.opened.host, hex);
    }
  }

  async #try(use: Use): Promise<void> {
    const example = await guide(use, this.#services.catalogue);
    if (!example) return;
    await this.view?.saved();
    await this.#open(() => this.#saved.fromExample(example)).catch(explainRefusal);
  }

  async #saveHex(view: ProjectView): Promise<void> {
    this.savingHex = true;
    await saveHex(view.opened).finally(() => (this.savingHex = false));
  }

  #setTheme(chosen: Theme | null): void {
    this.chosenTheme = chosen;
    if (chosen) sessionStorage.setItem("theme", chosen);
    applyTheme(this.#theme);
    this.opened?.setTheme(this.#theme);
    this.requestUpdate();
  }

  #showProjects(): void {
    const chosen = (this.#projectsDialog = new AbortController());
    const { catalogue } = this.#services;
    const current: CurrentProject = {
      id: () => this.opened?.project.id,
      saved: async () => this.view?.saved(),
      files: () => this.opened!.host.files(),
      leave: () => this.#open(() => anotherProject(this.#saved, catalogue, current.id())),
    };
    const open = ({ detail }: CustomEvent<StoredProject>): void => {
      chosen.abort();
      this.#open(() => detail).catch(explainRefusal);
    };
    const body = html`<md-project-list
      class="wide"
      .saved=${this.#saved}
      .libraries=${this.#services.libraries}
      .risk=${this.#siteData.risk?.text}
      @md-export-everything=${() => saveEverything(this.#stores, this.opened!)}
      .examples=${catalogue.examples}
      .current=${current}
      @md-open=${open}
    ></md-project-list>`;
    void showUntilClosed({ heading: msg("Projects"), body, signal: chosen.signal });
  }

  #showPackages({ project, host }: OpenProject): void {
    void showDialog({
      heading: msg("Packages"),
      body: html`<md-package-list
        .project=${project}
        .catalogue=${this.#services.catalogue}
        .libraries=${this.#services.libraries}
        .host=${host}
      ></md-package-list>`,
      buttons: [{ label: msg("Done"), value: true, kind: "primary" }],
    });
  }

  #commands(view: ProjectView): Command[] {
    const other = this.#theme === "dark" ? "light" : "dark";
    const { savingHex } = this;
    const { showsWelcome } = this.#layout.preferences;
    return [
      { icon: Package, label: msg("Packages"), run: () => this.#showPackages(view.opened) },
      {
        icon: Save,
        label: savingHex ? msg("Building…") : msg("Save hex"),
        isBusy: savingHex,
        run: () => this.#saveHex(view),
      },
      ...(this.#offline ? [this.#offline.command] : []),
      {
        icon: Compass,
        label: msg("What to try"),
        isMinor: true,
        run: () => this.#layout.prefer({ showsWelcome: !showsWelcome }),
      },
      {
        icon: Languages,
        label: msg("Language"),
        isMinor: true,
        run: () =>
          chooseLanguage(this.#offline).then((language) => language && this.#layout.prefer({ language })),
      },
      {
        icon: other === "dark" ? Moon : Sun,
        label: other === "dark" ? msg("Use the dark theme") : msg("Use the light theme"),
        isMinor: true,
        run: () => this.#setTheme(other),
      },
    ];
  }

  protected override render(): TemplateResult {
    const { view } = this;
    if (!view) {
      return html`<main>
        <div class="empty" role="status">
          <h1>MakeDock</h1>
          <p>
            ${this.failure ? `${msg("The demo could not start.")} ${translated(this.failure)}` : msg("Starting…")}
          </p>
          <progress aria-label=${msg("Starting")} ?hidden=${Boolean(this.failure)}></progress>
        </div>
      </main>`;
    }
    const layout = this.#layout;
    const header = renderHeader({
      projectName: view.opened.name,
      showProjects: () => this.#showProjects(),
      commands: this.#commands(view),
      isNarrow: layout.isNarrow,
      flashButton: renderOwnFlash(view.opened, this.#services.device, () => view.flashed()),
    });
    const welcome = html`<md-welcome
      @md-try=${({ detail }: CustomEvent<Use>) => this.#try(detail)}
      @md-close=${() => layout.prefer({ showsWelcome: false })}
    ></md-welcome>`;
    return html`${header}${layout.preferences.showsWelcome ? welcome : nothing} ${this.#renderWarnings(view)}
      ${this.#offline?.render()} ${renderRemarks(view.opened.remarks, () => this.requestUpdate())}
      <main>${view.render()}</main>`;
  }
}
