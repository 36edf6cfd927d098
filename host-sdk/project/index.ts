export { MemoryProject } from "./store/memory-project.js";
export { ProjectStore, type ProjectSummary } from "./store/project-store.js";
export type { StoredProject } from "./store/stored-project.js";
export type { DeclaredExtension } from "../host/contracts.js";
export {
  describeProblem,
  editConfig,
  type ExtensionConfig,
  type PackageConfig,
  type Problem,
  type YottaConfig,
} from "./packages/config.js";
export { resolvePackage, type Resolution, type ResolveOptions } from "./packages/resolve.js";
export {
  memoryFolder,
  memoryPackages,
  servedPackages,
  type PackageFolder,
  type PackageReference,
  type PackageSource,
} from "./packages/source.js";
export { programOf, type Program } from "./program.js";
export { watchExtensions, type WatchOptions } from "./packages/watch-extensions.js";
export { decodeText } from "../../protocol/formats/text-encoding.js";
