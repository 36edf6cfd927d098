export {
  MakeCodeCompiler,
  type BuildOptions,
  type Compilation,
  type CompilerOptions,
} from "./makecode-compiler.js";
export type { Cursor, Description, Signature, Suggestion, Suggestions } from "./help-types.js";
export type { DownloadRequest } from "./libraries/download-session.js";
export { MakeCodeSimulator, type SimulatorEvents } from "./simulator/simulator.js";
export { projectInFiles } from "./source/project-in-files.js";
export { projectInFolder } from "./source/project-in-folder.js";
export { projectInHex } from "./source/project-in-hex.js";
export type { CodeProblem, SimulatorProgram } from "./types.js";
