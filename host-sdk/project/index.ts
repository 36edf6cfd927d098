export { MemoryProject } from "./store/memory-project.js";
export { ProjectStore, type ProjectSummary } from "./store/project-store.js";
export type { StoredProject } from "./store/stored-project.js";
