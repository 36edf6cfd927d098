import type { ProjectFiles } from "makedock/host";

/** The files of each package, by the name that projects depend on. */
export type Packages = Record<string, ProjectFiles>;

/** What the compiler needs from the place where it runs: a worker, or Node in tests. */
export interface CompilerEnvironment {
  /** Reads one of MakeCode's prebuilt files, such as `target.js`. Undefined if there is no such file. */
  readAsset(name: string): Promise<string | undefined>;
  /** Keeps what came from MakeCode's services, so that it is asked for only once. */
  cache: {
    get(key: string): Promise<string | undefined>;
    set(key: string, value: string): Promise<void>;
  };
  /** The root of MakeCode's web API. Without it, nothing is requested from anywhere. */
  serviceUrl?: string;
}

export interface CompileRequest {
  files: ProjectFiles;
  /** Besides those that MakeCode bundles. */
  packages: Packages;
  /** True for a hex, false for the simulator's JavaScript. */
  native: boolean;
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  /** A file of the project, or `pxt_modules/<package>/<file>`. */
  file: string;
  /** Counted from 1. */
  line: number;
  from: number;
  to: number;
}

/** What only MakeCode's services can supply: a library from GitHub, or a native runtime for packages with C++. */
export interface Download {
  kind: "library" | "runtime";
  packages: string[];
}

export interface CompileResult {
  /** Absent if there is an error, or if something is `missing`. */
  output?: string;
  problems: Problem[];
  missing?: Download;
}

/** A problem with the project as a whole. */
export function configProblem(message: string): Problem {
  return { severity: "error", message, file: "pxt.json", line: 1, from: 0, to: 0 };
}
