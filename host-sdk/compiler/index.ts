export {
  MakeCodeCompiler,
  type BuildOptions,
  type Compilation,
  type CompilerOptions,
} from "./makecode-compiler.js";
export type { Cursor, Description, Signature, Suggestion, Suggestions } from "./help-types.js";
export type { DownloadRequest } from "./libraries/download-session.js";
export { MakeCodeSimulator, type SimulatorEvents } from "./simulator/simulator.js";
export { projectInFiles } from "../project/archive/project-in-files.js";
export { projectInFolder } from "../project/archive/project-in-folder.js";
export { projectInHex } from "../project/archive/project-in-hex.js";
export { readLibraries } from "../project/archive/read-libraries.js";
export type { LibraryCopy, LibrarySource } from "../project/libraries/copies.js";
export type { CodeProblem, SimulatorProgram } from "./types.js";
