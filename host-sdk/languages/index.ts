export { followLocale, type LocaleSource } from "../../protocol/support/localize/follow.js";
export { permissionQuestion } from "./permission-question.js";
export { loadTranslator } from "./translator.js";
