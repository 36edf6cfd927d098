import type { BoardVersion } from "../../protocol/data.js";
import type { ProjectFiles } from "../host/contracts.js";
import type { Dependency } from "../project/libraries/reference.js";

/** The files of each package, by the name that projects depend on. */
export type Packages = Record<string, ProjectFiles>;

/** The simulator's JavaScript, one board's hex, or a Universal Hex. */
export type CompileTarget = "simulator" | BoardVersion | "universal";

/** What the compiler or the simulator has to say about a place in the code. */
export interface CodeProblem {
  /** `info` is a remark on how the program was built. */
  severity: "error" | "warning" | "info";
  /** What is wrong, for the user. */
  message: string;
  /** A file of the project, or `pxt_modules/<package>/<file>`. */
  file: string;
  /** Counted from 1. */
  line: number;
  /** Offsets in the file's text. */
  from: number;
  /** The offset in the file at which it ends. */
  to: number;
}

/** Where in a project a problem is. */
export type Place = Pick<CodeProblem, "file" | "line" | "from" | "to">;

/** A compiled program, for `MakeCodeSimulator.run`. */
export interface SimulatorProgram {
  /** MakeCode's `binary.js`. */
  readonly code: string;
  /** @internal */
  readonly boardDefinition: unknown;
  /** @internal What is drawn beside the board. */
  readonly parts?: object;
  /** @internal As its pxt.json has them. */
  readonly dependencies?: Record<string, string>;
  /** @internal Where each statement stands, by the number that the running program knows it by. */
  readonly statements: Record<number, Place>;
}

/** The C++ of a set of packages, to be built for one version of the board. */
export interface MissingRuntime {
  sha: string;
  /** What MakeCode's compile service takes. */
  compileData: string;
}

/** What only MakeCode's services can supply. */
export type Missing =
  /** The `place` is where pxt.json names the first. */
  | { kind: "library"; packages: string[]; libraries: Dependency[]; place?: Place }
  /** The `description` completes "The program needs". */
  | { kind: "runtime"; packages: string[]; runtimes: MissingRuntime[]; description: string };

/** Keeps what came from MakeCode's services, so that it is asked for only once. */
export interface DownloadCache {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

/** A problem with the project as a whole. */
export function configProblem(message: string, severity: CodeProblem["severity"] = "error"): CodeProblem {
  return { severity, message, file: "pxt.json", line: 1, from: 0, to: 0 };
}
