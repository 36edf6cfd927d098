import type {
  BuildOptions,
  CodeProblem,
  Compilation,
  MakeCodeCompiler,
  MakeCodeSimulator,
} from "makedock/compiler";
import {
  ExtensionHost,
  type Builder,
  type DeclaredExtension,
  type PermissionRequest,
  type Project,
  type ProjectFiles,
  type SerialOutput,
  type Theme,
} from "makedock/host";
import { programOf, type StoredProject } from "makedock/project";
import { localeTag, onLocaleChange } from "../../../protocol/support/localize/locale.js";
import { projectName } from "../../../protocol/support/loose-config.js";
import { BlocksSession } from "../blocks/blocks-session.js";
import { rememberEditor, type EditorKind } from "../blocks/editor-choice.js";
import { usesWebLibraries } from "../blocks/packed-libraries.js";
import type { DemoDevice } from "../board/demo-device.js";
import { suggestBoard } from "../board/suggested-board.js";
import { ShieldLink } from "../board/shield-link.js";
import type { ApprovedPages } from "../extensions/approved-pages.js";
import { ProjectExtensions } from "../extensions/project-extensions.js";
import { SimulatorPages } from "../extensions/simulator-pages.js";
import { TrafficLog } from "../inspector/traffic-log.js";
import type { LibraryStore } from "../libraries/library-store.js";
import type { OfflineControls } from "../offline/offline-controls.js";
import { prebuiltProgram } from "../simulator/prebuilt-program.js";
import { Program } from "../simulator/program.js";
import { configOf, type Catalogue } from "./catalogue.js";
import { askPermission } from "../widgets/prompts.js";
import { shownProject } from "./shown-project.js";

const SHIELD_CHANNEL = "microbit-apps/display-shield";
const SHIELD_PAGE = "/extensions/shield/index.html";

/** What outlives any one project. */
export interface Services {
  catalogue: Catalogue;
  /** Starts it, if that has not been done. */
  compiler(): Promise<MakeCodeCompiler>;
  libraries: LibraryStore;
  approvedPages: ApprovedPages;
  simulator: MakeCodeSimulator;
  device: DemoDevice;
  /** Only a static copy has it. */
  offline?: OfflineControls;
}

/** What an open project tells the page around it. */
export interface OpenProjectListener {
  changed(): void;
  serial(text: string, source: string): void;
  /** An extension's button was pressed in the Blocks toolbox. */
  openExtension(name: string): void;
  /** A simulator extension has come into the panel of extensions. */
  showExtensions(): void;
  /** The text editor's files that are not stored yet. */
  unsavedTexts(): ProjectFiles;
  /** The Blocks editor's Download button was pressed. It looks busy until this settles. */
  download(): unknown;
  /** A file was dropped on the Blocks editor. */
  file(file: File): void;
}

/** One open project: its editor, its extension host, its running program and its builder. */
export class OpenProject {
  /** Reading it first stores the Blocks editor's latest edit. */
  readonly project: StoredProject;
  readonly host: ExtensionHost;
  readonly blocks: BlocksSession;
  editor: EditorKind = "text";
  /** There is none beside the Blocks editor, which has a simulator of its own. */
  program?: Program;
  readonly simulatorPages: SimulatorPages;
  readonly traffic = new TrafficLog();
  extensions: DeclaredExtension[] = [];
  name = "";
  /** What the compiler said of how the last hex was built, and the simulator's build did not. */
  remarks: string[] = [];
  #isClosed = false;
  #builds = 0;
  /** The sources whose output has stopped in the middle of a line. */
  readonly #midLine = new Set<string>();
  readonly #shown: Project;
  readonly #services: Services;
  readonly #listener: OpenProjectListener;
  readonly #declared: ProjectExtensions;
  readonly #stopListening: (() => void)[];

  constructor(
    stored: StoredProject,
    services: Services,
    { theme, editor }: { theme: Theme; editor: EditorKind },
    listener: OpenProjectListener,
  ) {
    const { catalogue, simulator, device } = (this.#services = services);
    const { packages, frameBase } = catalogue;
    const urls = Object.values(packages).flatMap((files) => configOf(files).extension?.url ?? []);
    // It is the demo's editor for Python, so it may change the program without asking.
    const isPythonEditor = ({ permission, extension }: PermissionRequest): boolean =>
      permission === "writeProgram" && extension.url === configOf(packages.filesystem).extension?.url;
    this.#listener = listener;
    this.simulatorPages = new SimulatorPages(catalogue, services.approvedPages, {
      project: stored,
      isServed: (channel) =>
        channel === SHIELD_CHANNEL && this.extensions.some(({ url }) => url.endsWith(SHIELD_PAGE)),
      serial: (chunk) => this.#print(chunk),
      traffic: (traffic) => this.traffic.recordSimx(traffic),
      appeared: listener.showExtensions,
      changed: listener.changed,
    });
    this.blocks = new BlocksSession(stored, {
      url: new URL("../makecode/index.html", frameBase),
      packages,
      libraries: services.libraries.source,
      theme,
      builder: this,
      whyMissing: () => services.offline?.lack,
      onDownload: listener.download,
      onChange: listener.changed,
      onOpen: (opened) => this.simulatorPages.follow(opened),
      // A press of Flash should not have to wait for a download.
      onSettled: () => void services.compiler(),
      on: {
        run: () => this.#beginRun(),
        serial: (chunk) => this.#print(chunk),
        packet: (packet) => this.host.pushPacket(packet),
        extension: listener.openExtension,
        file: listener.file,
      },
    });
    this.project = this.blocks.project;
    const project = (this.#shown = shownProject(this.project, listener.unsavedTexts));
    const shield = new ShieldLink(device, (packet) => this.host.pushPacket(packet));
    this.host = new ExtensionHost({
      target: { id: "microbit", name: "MakeDock demo" },
      project,
      targetConfig: { packages: { approvedEditorExtensionUrls: urls } },
      // A plain static server has no second origin for the bundled extensions.
      trustedUrls: new URL(frameBase).origin === location.origin ? urls : [],
      device,
      builder: {
        build: (files, options) => {
          this.#builds++;
          const building = this.blocks.checked(this.#remarking).build(files, options);
          return building.finally(() => this.#builds--);
        },
      },
      askPermission: (request) => isPythonEditor(request) || askPermission(request),
      onPacket: (packet) => {
        if (!shield.receive(packet)) (this.program ? simulator : this.blocks.editor)?.sendPacket(packet);
      },
      writeToSimulator: (text) => Boolean((this.program ? simulator : this.blocks.editor)?.writeSerial(text)),
      theme,
      locale: localeTag(),
    });
    this.host.observe((traffic) => this.traffic.record(traffic));
    this.#stopListening = [
      () => shield.dispose(),
      onLocaleChange(() => {
        this.host.setLocale(localeTag());
        this.blocks.followLocale();
      }),
      device.onOutput((output) => this.#show(output)),
      suggestBoard(device, stored.files()),
      simulator.on("packet", (packet) => this.program?.hasRun && this.host.pushPacket(packet)),
      simulator.on("run", () => this.#beginRun()),
      simulator.on("serial", (chunk) => this.program?.hasRun && this.#print(chunk)),
      device.on("otherSerial", ({ source, output }) => {
        if (output) this.#print({ source, sim: false, ...output });
        else this.#beginRun(source);
      }),
    ];
    this.#startEditor(editor);
    this.#declared = new ProjectExtensions(stored, services, (extensions, palette) => {
      this.host.setPalette(palette);
      this.extensions = extensions;
      this.blocks.setExtensions(extensions);
      void stored.files().then((files) => {
        this.name = projectName(files);
        listener.changed();
      });
    });
  }

  /** Whether the host is waiting for a hex. */
  get isBuilding(): boolean {
    return this.#builds > 0;
  }

  readonly #remarking: Builder = {
    build: (files, options) => {
      this.remarks = [];
      const onProblem = ({ severity, message }: CodeProblem): void => {
        const isInView = this.program?.problems.some((shown) => shown.message === message);
        if (severity === "info" && !isInView) this.remarks.push(message);
      };
      return this.build(files, { ...options, onProblem }).finally(this.#listener.changed);
    },
  };

  /** A library that is downloaded for a hex serves the simulator too. */
  async build(files: Readonly<ProjectFiles>, options?: BuildOptions): Promise<string> {
    return (await this.#services.compiler()).build(files, options).finally(() => this.program?.retry());
  }

  /** The Blocks editor takes its libraries as it opens, so it opens again if the project names any from the web. */
  async librariesChanged(): Promise<void> {
    this.#declared.lookAgain();
    this.program?.refresh();
    if (this.editor !== "blocks" || !usesWebLibraries(await this.project.files())) return;
    if ((await this.blocks.close()) && !this.#isClosed && this.editor === "blocks") await this.blocks.start();
  }

  /** Extensions stay open. A program that was written as text is turned into blocks, if it can be. */
  async switchEditor(editor: EditorKind): Promise<void> {
    const convert = editor === "blocks" && programOf(await this.project.files()).language === "typescript";
    if (editor === this.editor || !(await this.blocks.close())) return;
    if (this.#isClosed) return;
    this.#startEditor(editor, { convert });
    this.#listener.changed();
  }

  setTheme(theme: Theme): void {
    this.host.setTheme(theme);
    this.blocks.setTheme(theme);
  }

  /** The simulator is free at once. Extensions go on saving until this resolves. `blocks.close` comes first. */
  close(): Promise<void> {
    this.#declared.stop();
    this.simulatorPages.follow(undefined);
    for (const stop of this.#stopListening) stop();
    this.#isClosed = true;
    this.program?.dispose();
    this.blocks.dispose();
    return this.host.close();
  }

  #startEditor(editor: EditorKind, options?: { convert: boolean }): void {
    this.editor = editor;
    rememberEditor(this.project.id, editor);
    this.program?.dispose();
    this.program = undefined;
    const { compiler, simulator } = this.#services;
    this.simulatorPages.follow(editor === "text" ? simulator : undefined);
    if (editor === "blocks") return void this.blocks.start(options);
    const onCompiled = ({ packages }: Compilation): void => this.#declared.noteCompiled(packages);
    const prebuilt = (files: Readonly<ProjectFiles>) => prebuiltProgram(this.#services.catalogue, files);
    this.program = new Program(this.#shown, { compiler, simulator, prebuilt, onCompiled });
    this.program.addEventListener("change", this.#listener.changed);
  }

  /** A new run's first line is not the end of the old one's last. */
  #beginRun(source = "simulator"): void {
    if (this.#midLine.delete(source)) this.#listener.serial("\n", source);
    this.host.beginRun(source);
  }

  #print(chunk: Parameters<ExtensionHost["pushSerial"]>[0]): void {
    if (chunk.data.endsWith("\n")) this.#midLine.delete(chunk.source);
    else this.#midLine.add(chunk.source);
    this.host.pushSerial(chunk);
    this.#show(chunk, chunk.source);
  }

  /** The console leaves out the traffic of file transfers. */
  #show({ data, kind }: SerialOutput, source = "board"): void {
    if (kind !== "transfer") this.#listener.serial(data, source);
  }
}
