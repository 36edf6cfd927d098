import "./widgets/console.js";
import "./widgets/extension-shell.js";
import "./widgets/flash-button.js";
import "./widgets/save-indicator.js";

export type { SaveStatus } from "../autosave/autosave.js";
export { codeStyles } from "./code.styles.js";
export type { SerialConsole } from "./widgets/console.js";
export { pickFiles } from "./file-input.js";
export { askForText, showDialog, type DialogOptions } from "./widgets/dialog.js";
export { ExtensionController, type ExtensionOptions } from "./extension-controller.js";
export type { FlashButton, PrepareFlash } from "./widgets/flash-button.js";
export { icon, iconButton } from "./widgets/icon.js";
export { saveFile } from "./save-file.js";
export type { StoredFormat } from "../autosave/stored-format.js";
export { theme } from "./theme.js";
export { applyTheme } from "./tokens.js";
