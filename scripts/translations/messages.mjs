// Reads an area's messages from the source, and their translations from XLIFF, with @lit/localize-tools.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { XliffFormatter } from "@lit/localize-tools/lib/formatters/xliff.js";
import { extractMessagesFromProgram } from "@lit/localize-tools/lib/program-analysis.js";
import { stringifyDiagnostics } from "@lit/localize-tools/lib/typescript.js";
import { readExamples, readPackages, ROOT } from "../folders.mjs";
import { filesOf, xliffFolder } from "./areas.mjs";

/** The tools have a TypeScript of their own, and know only its syntax trees. */
const ts = createRequire(import.meta.resolve("@lit/localize-tools/package.json"))("typescript");

/** The tools tell a message by its function's type. Answering by the name saves checking the whole project. */
function extract(sourceFiles, functions) {
  const brands = new Map([
    ["str", "_LIT_LOCALIZE_STR_"],
    ...functions.map((name) => [name, "_LIT_LOCALIZE_MSG_"]),
  ]);
  const checker = {
    getTypeAtLocation: (node) => brands.get(node.escapedText),
    getPropertiesOfType: (escapedName) => [{ escapedName }],
  };
  const { messages, errors } = extractMessagesFromProgram({
    getSourceFiles: () => sourceFiles,
    getTypeChecker: () => checker,
  });
  if (errors.length > 0) throw new Error(stringifyDiagnostics(errors));
  return messages;
}

/** The demo lists the examples and MakeDock's packages by what their `pxt.json` says. */
function catalogueSource() {
  const configsOf = (packages) => Object.values(packages).map((files) => JSON.parse(files["pxt.json"]));
  const texts = [
    ...configsOf(readExamples()).flatMap(({ name, description }) => [name, description]),
    ...configsOf(readPackages()).map(({ description }) => description),
  ];
  const calls = texts.filter(Boolean).map((text) => `english(${JSON.stringify(text)});`);
  return ts.createSourceFile("a pxt.json", calls.join("\n"), ts.ScriptTarget.Latest, false, ts.ScriptKind.TS);
}

/** Each message has its id as `name`, its `contents`, and `isEnglish` if `english()` marks it anywhere. */
export function messagesOf(area) {
  const sourceFiles = filesOf(area).flatMap((file) => {
    const text = readFileSync(join(ROOT, file), "utf8");
    return /\b(english|msg)\(/.test(text) ? [ts.createSourceFile(file, text, ts.ScriptTarget.Latest)] : [];
  });
  if (area === "demo") sourceFiles.push(catalogueSource());
  const english = new Set(extract(sourceFiles, ["english"]).map(({ name }) => name));
  return extract(sourceFiles, ["english", "msg"]).map((message) => ({
    ...message,
    isEnglish: english.has(message.name),
  }));
}

/** What reads and writes an area's files for these languages. */
export function xliffOf(area, targetLocales) {
  const interchange = { format: "xliff", xliffDir: xliffFolder(area) };
  return new XliffFormatter({ sourceLocale: "en", targetLocales, interchange, resolve: (path) => path });
}

/** The translated messages of one file. One whose target is empty has no translation yet. */
export function translationsOf(area, language) {
  try {
    const messages = xliffOf(area, [language]).readTranslations()[0]?.messages ?? [];
    return messages.filter(({ contents }) => contents.some((part) => part.trim?.() !== ""));
  } catch (error) {
    const file = join(xliffFolder(area), `${language}.xlf`);
    throw new Error(`${file} cannot be read: ${error.message}`, { cause: error });
  }
}
