/** Where a project keeps the native runtime that its hex brought. */
export const RUNTIME_FILE = "_runtime.json";
