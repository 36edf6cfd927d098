import { html, nothing, type TemplateResult } from "lit";
import { createRef, ref } from "lit/directives/ref.js";
import { Activity, Code, Terminal } from "lucide";
import type { Dock } from "makedock/dock";
import type { DeclaredExtension, ProjectFiles, Theme } from "makedock/host";
import type { SerialConsole } from "makedock/lit";
import type { ProjectStore, StoredProject } from "makedock/project";
import { msg } from "../../../protocol/support/localize/locale.js";
import "../blocks/blocks-editor.js";
import { editorFor, type EditorKind } from "../blocks/editor-choice.js";
import { renderEditorSwitch } from "../blocks/editor-switch.js";
import type { BoardEditor } from "../board/board-editor.js";
import "../board/board-panel.js";
import { examplePrograms, isMicroPython } from "../board/board-program.js";
import { FIRST_BOARD } from "../board/demo-device.js";
import { ProjectParts } from "../board/parts/project-parts.js";
import type { CodeEditor } from "../text/code-editor.js";
import { askForExtension } from "../extensions/add-dialog.js";
import { approveExtension } from "../extensions/approval-question.js";
import "../inspector/inspector.js";
import type { PanelName, ProjectKind } from "../layout/arrangement.js";
import { extensionsPanel } from "../layout/extensions-panel.js";
import type { Layout } from "../layout/layout.js";
import { microbitPanel, type Microbit } from "../layout/microbit-panel.js";
import { OpenExtensions } from "../layout/open-extensions.js";
import { renderPanels, type Panel, type Panels } from "../layout/panels.js";
import { renderTabs } from "../layout/tabs.js";
import "../simulator/simulator-card.js";
import type { Program } from "../simulator/program.js";
import { whenCodeEditorLoaded } from "../text/loading.js";
import { configOf } from "./catalogue.js";
import { keyed } from "../widgets/keyed.js";
import { LineLabels } from "./line-labels.js";
import { mayClose, whenSaved } from "./unsaved-work.js";
import { OpenProject, type Services, type OpenProjectListener } from "./open-project.js";

interface ProjectViewOptions extends Pick<OpenProjectListener, "changed" | "download" | "file"> {
  services: Services;
  store: ProjectStore;
  layout: Layout;
  theme: Theme;
}

/** An open project on screen: what is in each panel, and which micro:bit is shown. */
export class ProjectView {
  readonly opened: OpenProject;
  readonly #open: OpenExtensions;
  readonly #console = createRef<SerialConsole>();
  readonly #dock = createRef<Dock>();
  readonly #labels = new LineLabels();
  readonly #codeEditor = createRef<CodeEditor>();
  readonly #boardEditor: BoardEditor;
  readonly #stopListening: (() => void)[];
  /** Asked as it opens, so that emptying `main.ts` never takes the editor away. */
  readonly #beganAsPython: boolean;
  #microbit: Microbit;
  #hasFlashed = false;
  /** The simulator was stopped because it went out of view, not by the user. */
  #restsSimulator = false;

  constructor(
    project: StoredProject,
    files: Readonly<ProjectFiles>,
    private readonly options: ProjectViewOptions,
  ) {
    const { services, store, layout, theme, changed, download, file } = options;
    const { demo } = configOf(files);
    const openExtension = (name: string): void => this.#showExtension(name);
    this.#open = new OpenExtensions(project.id, demo?.open, changed);
    this.#beganAsPython = isMicroPython(files);
    this.#microbit = demo?.boards ? "board" : "simulator";
    const start = { theme, editor: editorFor(project.id, files) };
    const opened = new OpenProject(project, services, start, {
      changed,
      serial: (text, source) => this.#print(text, source),
      openExtension,
      showExtensions: () => (layout.isNarrow || layout.alone ? changed() : layout.show("extensions")),
      unsavedTexts: () => this.#codeEditor.value?.unsavedTexts ?? {},
      download,
      file,
    });
    this.opened = opened;
    const parts = new ProjectParts(project, services.device);
    this.#boardEditor = {
      host: opened.host,
      builder: opened,
      parts,
      store,
      examples: services.catalogue.examples,
      openExtension: async (name) => {
        openExtension(name);
        await new Promise(requestAnimationFrame);
      },
    };
    this.#stopListening = [
      services.approvedPages.events.on("revoke", this.#revoke),
      () => parts.dispose(),
      services.device.on("boards", changed),
      services.device.on("status", ({ state }) => state === "flashing" && this.#showFlashedBoard()),
    ];
    services.device.showExamples(examplePrograms(this.#boardEditor, files));
    layout.openTab(this.#open.first ? "extensions" : "code");
    this.#makeRoomFor(start.editor);
  }

  /** Resolves once the latest edits are stored, or after a moment. */
  async saved(): Promise<void> {
    await this.opened.host.files().catch(() => undefined);
    await whenSaved([], this.#unsavedFiles);
  }

  /** The editor or the compiler is still on its way. */
  get isStarting(): boolean {
    const { blocks, program } = this.opened;
    return blocks.isStarting || Boolean(program?.isStarting);
  }

  /** A hex is being built, or written to a board. */
  get isFlashing(): boolean {
    return this.opened.isBuilding || this.options.services.device.isFlashing;
  }

  /** Waits a moment for everything to be stored, and names what is not. */
  async unsavedWork(): Promise<string[]> {
    const { host, blocks, name } = this.opened;
    const isStored = await host.files().then(
      () => !blocks.editor || !blocks.failure,
      () => false,
    );
    return [...(isStored ? [] : [name]), ...(await whenSaved(host.frames, this.#unsavedFiles))];
  }

  /** After a press of the page's own Flash. An extension's Flash leaves a narrow screen on that extension. */
  flashed(): void {
    const { layout, services } = this.options;
    if (layout.isNarrow && services.device.virtual) layout.show("microbit");
  }

  /** False if some work is not saved and the user wants to stay. */
  async mayClose(): Promise<boolean> {
    return (await mayClose(this.opened.host.frames, this.#unsavedFiles)) && this.opened.blocks.close();
  }

  /** Extensions go on saving until this resolves. */
  close(): Promise<void> {
    for (const stop of this.#stopListening) stop();
    this.#console.value?.clear();
    return this.opened.close();
  }

  render(): TemplateResult {
    const { layout } = this.options;
    const { opened } = this;
    layout.kind = this.#kind;
    if (layout.kind === "blocks") this.#followPanels();
    const panels: Panels = {
      microbit: this.#microbitPanel(),
      console: {
        title: msg("Console"),
        icon: Terminal,
        body: html`<md-console ${ref(this.#console)} @md-send=${this.#send}></md-console>`,
      },
      code: this.#codePanel(),
      inspector: {
        title: msg("Inspector"),
        icon: Activity,
        body: layout.shows("inspector")
          ? keyed(
              opened,
              html`<md-inspector
                lang="en"
                dir="ltr"
                .host=${opened.host}
                .log=${opened.traffic}
              ></md-inspector>`,
            )
          : nothing,
      },
      extensions: extensionsPanel(layout, opened, this.#open, {
        dock: this.#dock,
        approve: this.#approve,
        add: this.#addExtension,
      }),
    };
    return html`${layout.isNarrow ? renderTabs(layout, panels, opened.extensions, this.#open) : nothing}
    ${renderPanels(layout, panels)}`;
  }

  /** A simulator that the user has put away for the board is not heard in the chart, the console or the speaker. */
  updated(): void {
    const { program, blocks } = this.opened;
    const rests = !this.#shownMicrobits.includes("simulator");
    if (blocks.editor) blocks.editor.showsSimulator = !rests;
    if (rests && program && !program.isStopped) {
      this.#restsSimulator = true;
      program.stop();
    } else if (!rests && this.#restsSimulator) {
      this.#restsSimulator = false;
      program?.restart();
    }
  }

  get #kind(): ProjectKind {
    const { editor, extensions, name } = this.opened;
    if (editor === "blocks") return "blocks";
    // The extensions are known once the name is.
    if (this.#beganAsPython && (!name || extensions.some(({ program }) => program))) return "python";
    return this.#open.own === (this.options.services.catalogue.authorPackage ?? "example")
      ? "authoring"
      : "text";
  }

  get #shownMicrobits(): Microbit[] {
    if (this.#kind === "python") return ["board"];
    return this.options.layout.preferences.showsBothMicrobits ? ["simulator", "board"] : [this.#microbit];
  }

  readonly #unsavedFiles = (): string[] => Object.keys(this.#codeEditor.value?.unsavedTexts ?? {});

  get #hasSeveralBoards(): boolean {
    return this.options.services.device.others.size > 0;
  }

  /** Where several micro:bits can print, each line says whose it is. */
  #print(text: string, source: string): void {
    const name = source === "board" && this.#hasSeveralBoards ? FIRST_BOARD : source;
    const isAmbiguous = this.#hasSeveralBoards || this.#shownMicrobits.length > 1;
    this.#console.value?.write(this.#labels.apply(text, source, isAmbiguous ? name : undefined), source);
  }

  readonly #send = ({ detail }: CustomEvent<string>): void => {
    if (this.#hasSeveralBoards) this.#console.value?.write(`[to ${FIRST_BOARD}] ${detail}\n`, "sent");
    this.opened.host
      .writeSerial(`${detail}\r\n`)
      .catch((error: Error) => this.#console.value?.write(`\n${error.message}\n`));
  };

  readonly #approve = (extension: DeclaredExtension): Promise<boolean> =>
    approveExtension(this.options.services.approvedPages, extension);

  readonly #revoke = (url: string): void => {
    this.#dock.value?.revoke(url);
    this.opened.simulatorPages.revoke(url);
  };

  readonly #addExtension = async (): Promise<void> => {
    const name = await askForExtension(this.opened, this.options.services);
    if (name) this.#showExtension(name);
  };

  /** The blocks start with all the room that nothing else has a use for yet. */
  #makeRoomFor(editor: EditorKind): void {
    const unneeded: PanelName[] = [];
    if (this.#microbit !== "board") unneeded.push("microbit");
    if (!this.#open.first) unneeded.push("extensions");
    this.options.layout.putAside(editor === "blocks" ? unneeded : []);
  }

  /** MakeCode's simulator is in the code panel, so the panels on view say which micro:bit is. */
  #followPanels(): void {
    const { layout } = this.options;
    if (layout.shows("microbit")) this.#microbit = "board";
    else if (layout.shows("code")) this.#microbit = "simulator";
  }

  #showExtension(name: string): void {
    const { first, second } = this.#open;
    const { layout } = this.options;
    if (name !== second || layout.isNarrow) this.#open.set(name, name === second ? first : second);
    layout.show("extensions");
  }

  /** A panel that the user collapses again stays so, unless that has brought back MakeCode's simulator. */
  #showFlashedBoard(): void {
    const { services, layout, changed } = this.options;
    if (!services.device.virtual) return;
    this.#microbit = "board";
    if ((!this.#hasFlashed || this.#kind === "blocks") && !layout.alone) layout.show("microbit");
    this.#hasFlashed = true;
    changed();
  }

  async #switchEditor(editor: EditorKind): Promise<void> {
    if (!(await mayClose([], this.#unsavedFiles))) return;
    await this.opened.switchEditor(editor);
    this.#makeRoomFor(this.opened.editor);
    this.options.changed();
  }

  #microbitPanel(): Panel {
    const { services, layout } = this.options;
    const { program } = this.opened;
    const simulator = program ? html`<md-simulator-card .program=${program}></md-simulator-card>` : nothing;
    return microbitPanel(layout, {
      shown: this.#shownMicrobits,
      simulator: this.#kind === "python" ? undefined : simulator,
      board: html`<md-board-panel .device=${services.device} .editor=${this.#boardEditor}></md-board-panel>`,
      choose: (microbit) => {
        this.#microbit = microbit;
        layout.prefer({ showsBothMicrobits: false });
        if (microbit === "board" || program) return;
        layout.show("code");
        layout.collapse("microbit");
      },
    });
  }

  #codePanel(): Panel {
    const { project, program, blocks, extensions, editor } = this.opened;
    const textEditor = (program: Program): TemplateResult =>
      html`<md-code-editor
        ${ref(this.#codeEditor)}
        .project=${project}
        .problems=${program.problems}
        .extensions=${extensions}
        .compiler=${this.options.services.compiler}
        @md-unstored=${() => program.refresh()}
      ></md-code-editor>`;
    const body = program
      ? whenCodeEditorLoaded(() => textEditor(program), this.options.changed)
      : html`<md-blocks-editor
          .session=${blocks}
          @md-use-text=${() => this.#switchEditor("text")}
        ></md-blocks-editor>`;
    return {
      title: msg("Code"),
      icon: Code,
      heading: renderEditorSwitch(editor, (wanted) => void this.#switchEditor(wanted)),
      body: this.#kind === "python" ? nothing : keyed(project, body),
    };
  }
}
