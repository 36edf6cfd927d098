export { Autosave, type SaveStatus } from "./autosave.js";
export type { StoredFormat } from "./stored-format.js";
