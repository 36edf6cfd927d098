// The part of MakeCode's `pxt`, `pxtc` and `ts` namespaces that is used here. Their own typings declare globals.
import type { ProjectFiles } from "../../host/contracts.js";
import type { PxtApis, PxtAttributes, PxtService, TsSymbol } from "./language/service-api.js";

/** A library or the project, once pxt has read it. */
export interface PxtPackage {
  id: string;
  config: {
    name: string;
    version?: string;
    disablesVariants?: string[];
    utf8?: boolean;
    yotta?: { config?: object; optionalConfig?: object };
    /** Ours: `dependencies` as they were before each version was settled. */
    writtenDependencies?: Record<string, string>;
  };
  /** The packages that depend on it. */
  addedBy: PxtPackage[];
  disablesVariant(variant: string): boolean;
  getFiles(): string[];
  readFile(name: string): string;
  resolvedDependencies(): PxtPackage[];
}

/** The project, at the root of its libraries. */
export interface PxtMainPackage extends PxtPackage {
  computePartDefinitions(parts: string[]): object;
  loadAsync(): Promise<void>;
  sortedDeps(includeCpp?: boolean): PxtPackage[];
  getTargetOptions(): { isNative: boolean };
  getCompileOptionsAsync(target: object): Promise<PxtCompileOptions>;
  getPreferredEditor(): string;
  filesToBePublishedAsync(): Promise<ProjectFiles>;
  targetVersion(): string | undefined;
}

/** All that the compiler is given: the sources, the target and the runtimes. */
export interface PxtCompileOptions {
  fileSystem: ProjectFiles;
  sourceFiles: string[];
  /** Resources by name. A hex literal may name one that starts with two underscores. */
  jres: Record<string, { id: string; data: string; dataEncoding?: string; mimeType: string }>;
  target: { preferredEditor?: string };
  /** The project's source for the hex: its header, and the compressed text in Base64. */
  embedMeta?: string;
  embedBlob?: string;
  /** The runtime for the first board, and for the other of a Universal Hex. */
  extinfo: PxtLinkedRuntime;
  otherMultiVariants: { extinfo: PxtLinkedRuntime }[];
  apisInfo?: PxtApis;
  breakpoints?: boolean;
  justMyCode?: boolean;
}

/** Describes one native runtime: the C++ of a set of packages, built for one version of the board. */
export interface PxtRuntimeInfo {
  sha: string;
  compileData: string;
  appVariant: string;
  /** The packages that rule out this board. With any, the program only shows the error 927. */
  disabledDeps: string;
  /** In the order of the runtime's table. */
  functions: { name: string }[];
  generatedFiles: ProjectFiles;
  /** The settings, for a V1 and for a V2. */
  yotta: { config: object };
  codal?: { definitions: object };
}

/** A runtime as the compiler takes it. */
export interface PxtLinkedRuntime extends Pick<
  PxtRuntimeInfo,
  "sha" | "appVariant" | "disabledDeps" | "functions"
> {
  hexinfo: PxtRuntime;
  /** Starts the names of this board's files among the compiler's results. */
  outputPrefix: string;
}

/** A native runtime, as the lines of its hex. */
export interface PxtRuntime {
  hex: string[] | null;
}

/** What pxt asks for files and runtimes. */
export interface PxtHost {
  getHexInfoAsync(runtime: PxtRuntimeInfo): Promise<PxtRuntime | undefined>;
}

/** A stretch of a source file. */
export interface PxtPlace {
  fileName: string;
  start?: number;
  length?: number;
  /** Counted from 0. */
  line?: number;
}

/** A stretch of text, by its offsets. */
export interface PxtSpan {
  startPos: number;
  endPos: number;
}

/** An error or a warning. */
export interface PxtDiagnostic extends PxtPlace {
  code: number;
  /** TypeScript's `DiagnosticCategory`. */
  category: number;
  messageText: string | { messageText: string };
}

/** What a compile gives, whether or not it succeeded. */
export interface PxtCompileResult {
  /** The parts that the program's calls declare, and the pins that those calls are given. */
  usedParts?: string[];
  usedArguments?: Record<string, string[]>;
  success: boolean;
  diagnostics: PxtDiagnostic[];
  outfiles: ProjectFiles;
  breakpoints?: (PxtPlace & { id: number })[];
}

/** The `pxt` namespace, which knows packages and targets. */
export interface Pxt {
  appTarget: {
    id: string;
    versions: { target: string };
    appTheme: { embedUrl: string };
    bundledpkgs: Record<string, ProjectFiles>;
    simulator: { boardDefinition: unknown };
    variants?: Record<string, unknown>;
  };
  appTargetVariant: string | null;
  cpp: { getExtensionInfo(main: PxtMainPackage): PxtRuntimeInfo };
  U: { jsonFlatten(value: object): Record<string, unknown> };
  webConfig: { cdnUrl: string };
  MainPackage: new (host: PxtHost) => PxtMainPackage;
  SimpleHost: new (files: ProjectFiles) => PxtHost;
  hexloader: {
    getHexInfoAsync(host: PxtHost, runtime: PxtRuntimeInfo): Promise<PxtRuntime | null>;
    stringifyHexInfoForCache(runtime: PxtRuntime): string;
    storeWithLimitAsync(host: PxtHost, indexKey: string, key: string, value: string): Promise<void>;
  };
  patching: { upgradePackageReference(targetVersion: unknown, name: string, version: string): string };
  lzmaCompressAsync(text: string): Promise<Uint8Array | undefined>;
  patchPY(version: string | undefined, options: PxtCompileOptions): void;
  patchTS(version: string | undefined, options: PxtCompileOptions): void;
  reportException(error: unknown): void;
  setAppTargetVariant(variant: string | null, options: { temporary: boolean; force?: boolean }): void;
  setLogger(logger: Record<string, () => unknown>): void;
  setupSimpleCompile(callbacks: {
    cacheGet(key: string): Promise<string | undefined>;
    cacheSet(key: string, value: string): Promise<void>;
    httpRequestAsync(): Promise<never>;
  }): void;
  setupWebConfig(): void;
}

/** A parsed file. */
export interface TsSourceFile extends TsNode {
  fileName: string;
  text: string;
  /** Its global names, once a checker has been made. */
  locals?: { forEach(visit: (symbol: unknown, name: string) => void): void };
}

/** A set of parsed files that TypeScript checks together. */
export interface TsProgram {
  getGlobalDiagnostics(): unknown[];
  getSourceFiles(): TsSourceFile[];
  getSemanticDiagnostics(file?: TsSourceFile): unknown[];
}

/** A node of a syntax tree. */
export interface TsNode {
  kind: number;
  pos: number;
  end: number;
  name?: { text?: string };
  /** That of a literal or a name. */
  text?: string;
  /** Only a tagged template has these. One with substitutions has no `text`. */
  tag?: { text?: string };
  template?: TsNode;
  getStart(): number;
}

/** The `ts` namespace, which is the TypeScript that pxt brings. */
export interface TypeScript {
  createProgram(fileNames: string[], options: object, host: object): TsProgram;
  createSourceFile(fileName: string, text: string, language: number, setParents: boolean): TsSourceFile;
  forEachChild(node: TsNode, visit: (child: TsNode) => void): void;
  bindSourceFile(file: TsSourceFile, options: object): void;
  ScriptTarget: { ES5: number };
  SyntaxKind: Record<"ModuleDeclaration" | "VariableDeclaration" | "StringLiteral", number>;
}

/** A file that the assembler works on. */
export interface PxtAssembly {
  codeSizeStats: boolean;
  lookupExternalLabel(name: string): number | null;
  emit(source: string): void;
  idToObject: Record<string, { id: string; description: string; size: number }>;
}

/** The `pxtc` namespace, which is the compiler. */
export interface Pxtc {
  DiagnosticCategory: { Error: number };
  service: PxtService;
  assembler: { File: new (processor: unknown) => PxtAssembly };
  thumb: { ThumbProcessor: new () => unknown };
  asmStringLiteral(text: string): string;
  hexfile: { parseHexRecord(text: string): { len: number; addr: number; type: number; data: number[] } };
  getApiInfo(program: TsProgram, jres: unknown): PxtApis;
  getBlocksInfo(apis: PxtApis): unknown;
  parseCommentsOnSymbol(symbol: TsSymbol): PxtAttributes;
  compile(options: PxtCompileOptions, service?: { getProgram(): TsProgram }): PxtCompileResult;
  /** Turns `main.py` into the `main.ts` of the options. */
  runConversionsAndStoreResults(options: PxtCompileOptions): {
    diagnostics: PxtDiagnostic[];
    sourceMap?: unknown;
  };
  BuildSourceMapHelpers(
    map: unknown,
    ts: string,
    py: string,
  ): {
    ts: { smallestOverlap(span: PxtSpan): { py: PxtSpan } | undefined };
  };
  getTsCompilerOptions(options: PxtCompileOptions): object;
}

/** The three namespaces that loading pxt's scripts leaves. */
export interface MakeCode {
  pxt: Pxt;
  pxtc: Pxtc;
  ts: TypeScript;
}
