import "./console.js";
import "./extension-shell.js";
import "./flash-button.js";
import "./save-indicator.js";

export type { SaveStatus } from "../autosave/autosave.js";
export { codeStyles } from "./code.styles.js";
export type { SerialConsole } from "./console.js";
export { pickFiles } from "./file-input.js";
export { askForText, showDialog, type DialogOptions } from "./dialog.js";
export { ExtensionController, type ExtensionOptions } from "./extension-controller.js";
export type { FlashButton, PrepareFlash } from "./flash-button.js";
export { icon, iconButton } from "./icon.js";
export { saveFile } from "./save-file.js";
export type { StoredFormat } from "../autosave/stored-format.js";
export { theme } from "./theme.js";
export { applyTheme } from "./tokens.js";
