export { MakeCodeEditor } from "./editor.js";
export type { MakeCodeEvents, MakeCodeOptions } from "./options.js";
