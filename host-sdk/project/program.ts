// The one place that says what a project's program is. Everything that builds, runs, saves or edits it asks here.
import { fileStem } from "../../protocol/file-names.js";
import { isJsonObject, type JsonObject } from "../../protocol/formats/json-file.js";
import { looseConfig } from "../../protocol/support/loose-config.js";
import type { Language } from "../../protocol/data.js";
import type { ProjectFiles } from "../host/contracts.js";

/** What a project's program is. */
export interface Program {
  /** `python` is MakeCode's Python, which is not MicroPython. */
  language: Language;
  /** The file that the program starts from, and that its author edits. */
  main: string;
  /** The project's files that the program is made from, `main` among them if it exists. */
  sources: string[];
  /** MakeCode's other forms of `main`. It writes them anew from `main`, so an edit to one would not last. */
  derived: string[];
}

/** MakeCode's name for each of its languages, as `preferredEditor` has it, and the file that holds the program. */
export const MAKECODE_LANGUAGES = {
  blocks: { editor: "blocksprj", main: "main.blocks" },
  typescript: { editor: "tsprj", main: "main.ts" },
  python: { editor: "pyprj", main: "main.py" },
} as const;

/** Ends the name of a file for the board that is kept in Base64: it is binary, or its own name means something else. */
export const ENCODED = ".base64";

const MAIN_PY = "main.py";
const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const COMPILED = /\.(ts|asm|jres|cpp|h)$/i;
/** What belongs to the editor, to MakeCode or to people who read the project. */
const NOT_FOR_THE_BOARD =
  /^(pxt\.json|tsconfig\.json|README\.md|_history|_.*\.json|\..*)$|\/|\.(ts|blocks|jres|asm)$/i;

const objectAt = (object: JsonObject, key: string): JsonObject =>
  isJsonObject(object[key]) ? object[key] : {};

/** What the host has recorded in pxt.json: the `owners` of files, and the extension that keeps the `micropython`. */
const recordIn = (config: JsonObject): JsonObject => objectAt(config, "makedock");

/** Whether an extension wrote the file, and would write it again. */
export const isGenerated = (name: string, config: JsonObject): boolean =>
  Object.hasOwn(objectAt(recordIn(config), "owners"), name);

/** The extension in which the project's MicroPython was begun, if it was begun in one. */
export function keeperOf(files: Readonly<ProjectFiles>): string | undefined {
  const { micropython } = recordIn(looseConfig(files));
  return typeof micropython === "string" ? micropython : undefined;
}

/** Whether a project's file of this name goes onto the board with a MicroPython program. */
export function isForTheBoard(name: string, config: JsonObject): boolean {
  if (name.endsWith(ENCODED) && !name.startsWith("pxt_modules/")) return true;
  if (NOT_FOR_THE_BOARD.test(name)) return false;
  if (name.endsWith(".py")) return true;
  // MakeCode records no owners. There, an extension's data is known by the package's name.
  const isPackagesData = Object.keys(objectAt(config, "dependencies")).some(
    (dependency) => name === `${fileStem(dependency)}.json`,
  );
  return !isPackagesData && !isGenerated(name, config);
}

/** Whether any TypeScript that the user wrote holds more than comments. */
export function hasTypeScript(files: Readonly<ProjectFiles>): boolean {
  const config = looseConfig(files);
  return Object.entries(files).some(
    ([name, text]) =>
      /\.ts$/i.test(name) &&
      !name.startsWith("pxt_modules/") &&
      !isGenerated(name, config) &&
      text.replace(COMMENTS, "").trim(),
  );
}

/** What the program is written in. */
export function languageOf(files: Readonly<ProjectFiles>): Language {
  const config = looseConfig(files);
  const { preferredEditor } = config;
  if (preferredEditor === "pyprj" && MAIN_PY in files) return "python";
  if (!hasTypeScript(files)) {
    // MakeCode leaves a main.py in its own projects too, but then it has chosen an editor or has blocks.
    const hasPlainPython = MAIN_PY in files && !preferredEditor && !("main.blocks" in files);
    const opensManager = "filesystem.json" in files || objectAt(config, "demo").open === "filesystem";
    const hasManager = opensManager && "filesystem" in objectAt(config, "dependencies");
    if (hasPlainPython || hasManager || keeperOf(files)) return "micropython";
  }
  if (preferredEditor === "tsprj" || !("main.blocks" in files)) return "typescript";
  // MakeCode gives a text project an empty main.blocks.
  return /<(block|comment)\b/.test(files["main.blocks"]!) || !files["main.ts"]?.trim()
    ? "blocks"
    : "typescript";
}

/**
 * Says what a project's program is: Blocks, TypeScript, MakeCode's Python or MicroPython, and from which files.
 * @example const { language, main } = programOf(await project.files());
 */
export function programOf(files: Readonly<ProjectFiles>): Program {
  const config = looseConfig(files);
  const language = languageOf(files);
  const names = Object.keys(files);
  if (language === "micropython") {
    return {
      language,
      main: MAIN_PY,
      sources: names.filter((name) => isForTheBoard(name, config)),
      derived: [],
    };
  }
  const { main } = MAKECODE_LANGUAGES[language];
  const forms = Object.values(MAKECODE_LANGUAGES).map((one): string => one.main);
  const derived = forms.filter((name) => name !== main && name in files);
  const isSource = (name: string): boolean =>
    name === main || (COMPILED.test(name) && !derived.includes(name) && !name.startsWith("pxt_modules/"));
  return { language, main, sources: names.filter(isSource), derived };
}
