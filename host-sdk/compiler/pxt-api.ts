// The part of MakeCode's `pxt` and `pxtc` namespaces that the demo uses. Their own typings declare globals.
import type { ProjectFiles } from "makedock/host";

export interface PxtPackage {
  id: string;
  config: { files: string[] };
}

export interface PxtMainPackage extends PxtPackage {
  loadAsync(): Promise<void>;
  sortedDeps(includeCpp?: boolean): PxtPackage[];
  getTargetOptions(): { isNative: boolean };
  getCompileOptionsAsync(target: object): Promise<PxtCompileOptions>;
  targetVersion(): string | undefined;
}

export interface PxtCompileOptions {
  fileSystem: ProjectFiles;
}

/** Names one native runtime: the C++ of a set of packages, built for one version of the board. */
export interface PxtRuntimeInfo {
  sha: string;
  appVariant: string;
  /** The packages that rule out this version of the board. */
  disabledDeps?: string;
}

export interface PxtRuntime {
  hex: string[] | null;
}

export interface PxtHost {
  readFile(owner: PxtPackage, name: string): string | null | undefined;
  getHexInfoAsync(runtime: PxtRuntimeInfo): Promise<PxtRuntime>;
}

export interface PxtRequest {
  url: string;
  method?: string;
  data?: unknown;
}

export interface PxtResponse {
  statusCode: number;
  headers: Record<string, string>;
  text: string;
}

export interface PxtDiagnostic {
  fileName: string;
  start?: number;
  length?: number;
  line?: number;
  /** TypeScript's `DiagnosticCategory`. */
  category: number;
  messageText: string | { messageText: string };
}

export interface Pxt {
  appTarget: { bundledpkgs: Record<string, ProjectFiles> };
  webConfig: { cdnUrl: string };
  Cloud: { apiRoot: string };
  MainPackage: new (host: PxtHost) => PxtMainPackage;
  SimpleHost: new (files: ProjectFiles) => PxtHost;
  github: { downloadPackageAsync(reference: string): Promise<{ files?: ProjectFiles } | undefined> };
  hexloader: { getHexInfoAsync(host: PxtHost, runtime: PxtRuntimeInfo): Promise<PxtRuntime | null> };
  patchTS(version: string | undefined, options: PxtCompileOptions): void;
  reportException(error: unknown): void;
  setLogger(logger: Record<string, () => unknown>): void;
  setupSimpleCompile(callbacks: {
    cacheGet(key: string): Promise<string | undefined>;
    cacheSet(key: string, value: string): Promise<void>;
    httpRequestAsync(request: PxtRequest): Promise<PxtResponse>;
  }): void;
  setupWebConfig(): void;
}

export interface Pxtc {
  DiagnosticCategory: { Error: number };
  compile(options: PxtCompileOptions): {
    success: boolean;
    diagnostics: PxtDiagnostic[];
    outfiles: ProjectFiles;
  };
}
