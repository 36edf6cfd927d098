import type { ProjectFiles } from "../../host/contracts.js";
import type { CodeProblem, Missing, Packages, SimulatorProgram, CompileTarget } from "../types.js";

/** A project, and what to compile it for. */
export interface CompileRequest {
  files: Readonly<ProjectFiles>;
  target: CompileTarget;
}

/** Has a `program` or a `hex`, unless there is an error, something is `missing` or the board is `ruledOutBy`. */
export interface CompileResult {
  program?: SimulatorProgram;
  hex?: string;
  /** For the simulator: the pxt.json of each library that was found. */
  packages?: Packages;
  problems: CodeProblem[];
  missing?: Missing;
  /** A package that does not run on the board that was asked for. */
  ruledOutBy?: string;
}
