// The parts of MakeCode's editor that this page uses. They are not a public interface, so its version is pinned,
// and the browser tests are what shows that they are still as described here. Those that we replace
// are listed with their reasons in host-sdk/pxt/changes.json.
import { until } from "../../../protocol/support/waiting.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { wrap } from "../../pxt/patch.js";

/** A problem that MakeCode's compiler found. */
export interface Diagnostic {
  /** 1 is an error. */
  category: number;
  fileName?: string;
  /** Counted from 0. */
  line?: number;
  messageText: string | { messageText: string };
}

/** One file of the open project. */
export interface EditorFile {
  name: string;
  content: string;
}

/** The open project's files. */
export interface EditorPackage {
  header: { id: string; editor: string };
  files: Record<string, EditorFile | undefined>;
  getAllFiles(): ProjectFiles;
  setFile(name: string, text: string): EditorFile;
  saveFilesAsync(): Promise<void>;
  /** Writes `images.g.ts` and `tilemap.g.ts`. */
  buildAssetsAsync(): Promise<void>;
}

/** A package that has an editor extension, as the toolbox expects it. */
export interface ExtensionPackage {
  config: {
    name: string;
    extension: { namespace?: string; label?: string; color?: string; advanced?: boolean; group?: string };
  };
}

/** The project or one of its libraries, as the compiler reads it. */
export interface Package {
  id: string;
  getFiles(): string[];
  readFile(name: string): string | undefined;
}

/** The open project, as the compiler sees it. */
export interface MainPackage extends Package {
  deps: Record<string, unknown>;
  isLoaded: boolean;
  installedVersion?: string;
  version(): string;
  loadConfig(skipSave: boolean): void;
  installAllAsync(): Promise<void>;
  updateJRes(): void;
  /** The project itself comes last, as `this`. */
  sortedDeps(): Package[];
  resolveBannedCategories(): string[] | undefined;
}

interface SourceEditor {
  changeCallback(): void;
  loadFileAsync(file: EditorFile): Promise<void>;
  getCurrentSource(): string;
  /** True during a drag, while suggestions are shown, and while blocks load. */
  isIncomplete(): boolean;
  setDiagnostics(file: EditorFile, state: unknown): void;
  snapshotState(): unknown;
}

/** Blockly's workspace. */
export interface BlocksWorkspace {
  scrollX: number;
  scrollY: number;
  RTL: boolean;
  scroll(x: number, y: number): void;
  getMetrics(): { viewWidth: number; contentLeft: number; contentWidth: number };
  getFlyout(): { getWorkspace(): BlocksWorkspace };
  getUndoStack(): unknown[];
  getRedoStack(): unknown[];
}

interface BlockDefinitions {
  blocksById: Record<string, unknown>;
}

interface Category {
  nameid: string;
  subns?: string;
}

/** MakeCode's editor for blocks. */
export interface BlocksEditor extends SourceEditor {
  toolbox?: {
    items: Category[];
    selectedTreeRow?: Category;
    setSelection(category: Category, index: number, force: boolean): void;
  };
  editor?: BlocksWorkspace;
  extensions?: ExtensionPackage[];
  extensionsMap: Record<string, unknown>;
  blockInfo?: BlockDefinitions;
  compilationResult?: { diagnostics: { message: string }[] };
  /** XML that `domUpdate` is to load, after it has defined the blocks and filled the toolbox anew. */
  delayLoadXml?: string;
  loadingXmlPromise?: Promise<void> | null;
  domUpdate(): void;
  loadBlockly(xml: string): boolean;
  /** Moves the blocks that were just loaded to the top left corner. */
  initLayout(): void;
  serializeBlocks(normalize: boolean, keepIds: boolean): string;
  getNamespaces(): string[];
  refreshToolbox(): void;
  openExtension(name: string): void;
  isFlyoutVisible(): boolean;
  closeFlyout(): void;
  /** What every way of closing a category comes down to. */
  hideFlyout(): void;
}

/** MakeCode's editor for JavaScript and Python, which wraps Monaco. */
export interface TextEditor extends SourceEditor {
  showBlockConversionFailedDialog(file: string): Promise<void>;
  editor?: {
    getModel(): {
      getPositionAt(offset: number): { lineNumber: number; column: number };
      pushStackElement(): void;
      pushEditOperations(cursors: [], edits: { range: object; text: string }[], after: () => null): void;
    };
  };
}

/** The component at the top of MakeCode's editor. */
export interface ProjectView {
  /** `currFile` is on show, or about to be. */
  state: { currFile?: EditorFile; showMiniSim?: boolean };
  editor: SourceEditor;
  editorFile?: EditorFile;
  allEditors: SourceEditor[];
  blocksEditor: BlocksEditor;
  textEditor: TextEditor;
  /** While true, nothing is saved from the editor on show. */
  loadingExample: boolean;
  updatingEditorFile: boolean;
  setState(state: object): void;
  importProjectAsync(project: { header: object; text: ProjectFiles }): Promise<void>;
  /** Puts the file on show, and makes its language the preferred one. */
  setFile(file: EditorFile): void;
  onEditorContentLoaded(): void;
  /** Saves the editor on show, and writes `main.ts` from it. */
  saveFileAsync(): Promise<void>;
  openBlocksAsync(): Promise<void>;
  /** Undefined unless the blocks have been on show. */
  saveBlocksToTypeScriptAsync(): Promise<string | undefined>;
  /** Whether the simulator lies in a corner of the blocks, or has a column. */
  showMiniSim(isMini: boolean): void;
  fireResize(): void;
  shouldStartSimulator(): boolean;
  runSimulator(options?: { background?: boolean; clickTrigger?: boolean }): Promise<void>;
  stopSimulator(unload?: boolean, options?: { clickTrigger?: boolean }): Promise<void>;
  setColorThemeById(id: string, savePreference: boolean): void;
  importFile(file: File): void;
  compile(): Promise<void>;
  openHome(): void;
  setSideDoc(path: string): void;
  setSideMarkdown(text: string): void;
}

/** What makes the simulator's frames, and talks to them. */
export interface SimulatorDriver {
  createFrame(url?: string): HTMLElement;
  run(code: string, options: unknown): void;
  restart(): void;
  /** Makes a frame, unless there is one. */
  preload(aspectRatio: number): void;
  postMessage(message: object): void;
  handleMessage(message: object, source: Window): void;
}

/** MakeCode's description of the micro:bit, with the editor's settings. */
export interface Target {
  id: string;
  versions: { target: string; pxt: string };
  appTheme: Record<string, unknown>;
  cloud: Record<string, unknown>;
  colorThemeMap: Record<string, { overrideCss?: string }>;
  compile: Record<string, unknown>;
  simulator: Record<string, unknown>;
  bundledpkgs: Record<string, ProjectFiles>;
  bundleddirs: string[];
}

/** What the compiler knows of each name in a program. The blocks are defined from it. */
export interface Symbols {
  byQName: Record<string, { fileName: string }>;
}

type DatabaseMethod = `${"open" | "get" | "getAll" | "set" | "delete" | "deleteAll"}Async`;

interface Globals {
  pxtConfig: object;
  pxtTargetBundle: Target;
  MonacoPaths: object;
  MonacoEnvironment: object;
  pxt: {
    appTarget: Target;
    commands: { onDownloadButtonClick?: () => Promise<void> };
    storage: { getLocal(key: string): string | undefined; setLocal(key: string, value: string): void };
    Cloud: { downloadTargetConfigAsync(): Promise<object> };
    github: { cacheProjectDependenciesAsync(): Promise<void> };
    BrowserUtils: { IDBWrapper: { prototype: Record<DatabaseMethod, () => Promise<unknown>> } };
    Util: { updateLocalizationAsync(options: object): Promise<void>; translationsCache(): object };
    canDownload(): boolean;
    Package: { prototype: Package };
    cpp: { getExtensionInfo(project: MainPackage): object };
    /** By the names in `bundleddirs`. */
    getBundledApiInfo(): Record<string, { apis: Symbols }>;
    semver: { majorCmp(one: string, other: string): number };
    blocks: {
      requireBlockly(): {
        Blocks: Record<string, unknown>;
        DropDownDiv: { isVisible(): boolean };
        WidgetDiv: { isVisible(): boolean };
      };
    };
  };
  pxtc: {
    localizeApisAsync(symbols: Symbols, project: MainPackage): Promise<Symbols>;
    getBlocksInfo(symbols: Symbols, bannedCategories?: string[]): BlockDefinitions;
  };
  pxsim: { SimulatorDriver: { prototype: SimulatorDriver } };
  /** Defined by `main.js`, which runs after this page's own script. */
  E: {
    getEditor(): ProjectView;
    pkg: {
      mainPkg: MainPackage;
      mainEditorPkg(): EditorPackage;
      EditorPackage: { prototype: EditorPackage };
    };
    sim: { driver?: SimulatorDriver };
    core: {
      warningNotification(text: string): void;
      infoNotification(text: string): void;
      showLoadingAsync(id: string, text: string, work: Promise<void>): Promise<void>;
    };
    workspace: { loadedAsync(): Promise<void> };
    compiler: {
      clearCaches(): void;
      newProjectAsync(): Promise<void>;
      workerOpAsync(operation: "apiInfo", parameters: object): Promise<Symbols>;
      getBlocksAsync(): Promise<BlockDefinitions>;
      typecheckAsync(): Promise<{ diagnostics: Diagnostic[] } | null>;
    };
  };
}

/** MakeCode's globals. */
export const makecode = window as unknown as Globals;

/** The editor itself. It exists only once MakeCode has started. */
export const view = (): ProjectView => makecode.E.getEditor();
/** The open project's files. */
export const project = (): EditorPackage => makecode.E.pkg.mainEditorPkg();

/** Resolves when the editor next has put a file on show. */
export function contentLoaded(): Promise<void> {
  return new Promise((resolve) => {
    const restore = wrap(view(), "onEditorContentLoaded", (original) => {
      restore();
      original();
      resolve();
    });
  });
}

/** While MakeCode changes files, one editor's text can be saved as another's file. */
export const fileOnShow = (): Promise<unknown> => until(() => !view().updatingEditorFile, Infinity);

/** Resolves once the blocks are on show and have loaded. */
export function blocksOnShow(): Promise<unknown> {
  const { blocksEditor } = view();
  return until(
    () => view().editor === blocksEditor && !blocksEditor.delayLoadXml && !view().updatingEditorFile,
    Infinity,
  );
}
