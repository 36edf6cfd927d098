import { join } from "node:path";
import { ROOT } from "../folders.mjs";
import { AREAS, languages } from "./areas.mjs";
import { PSEUDO, pseudoContents } from "./pseudo.mjs";

const SCHEME = "translations:";
const RECOGNISE = join(ROOT, "protocol/support/localize/recognise.ts");
/** `english()` around a message that needs no `Intl`. */
const PLAIN_ENGLISH =
  /\benglish\((\s*)(?:("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|str(`(?:(?!\{\$\{)[^`\\]|\\.)*`))(?:,\s*\{[^{}]*\})?(\s*)\)/g;

/** Several pages have the same area, and reading its source takes a moment. */
const sources = new Map();

async function catalogueOf(area, language) {
  const { messagesOf, translationsOf } = await import("./messages.mjs");
  const { codeOf, faultOf, patternOf } = await import("./patterns.mjs");
  if (!sources.has(area)) sources.set(area, messagesOf(area));
  const targets = new Map(translationsOf(area, language).map(({ name, contents }) => [name, contents]));
  const templates = [];
  const pairs = [];
  for (const message of sources.get(area)) {
    const contents = language === PSEUDO ? pseudoContents(message) : targets.get(message.name);
    if (!contents) continue;
    const fault = faultOf(message, contents);
    if (fault) throw new Error(`The translation of ${message.name} in ${area}'s ${language}.xlf: ${fault}.`);
    const name = JSON.stringify(message.name);
    templates.push(`${name}: ${codeOf(message, contents)}`);
    if (message.isEnglish) pairs.push(`[${JSON.stringify(patternOf(message))}, templates[${name}]]`);
  }
  return `${templates.some((code) => code.includes(": html`")) ? 'import { html } from "lit";' : ""}
export { recogniser } from ${JSON.stringify(RECOGNISE)};
export const templates = {\n${templates.join(",\n")}\n};
export const pairs = [\n${pairs.join(",\n")}\n];\n`;
}

/**
 * Makes `import loaders from "translations:AREA"` load each of that area's XLIFF files as a chunk, `locale-LANGUAGE`.
 * It also drops the calls of `english()` that do nothing but mark, so that the client and the host pay nothing for them.
 */
export function translations() {
  return {
    name: "translations",
    watchChange: () => sources.clear(),
    resolveId: (id) => (id.startsWith(SCHEME) ? `\0${id}` : null),
    load(id) {
      if (!id.startsWith(`\0${SCHEME}`)) return null;
      const [area, language] = id.slice(SCHEME.length + 1).split("/locale-");
      if (!(area in AREAS)) this.error(`There is no area "${area}" in scripts/translations/areas.mjs.`);
      if (language) return catalogueOf(area, language);
      const loaders = [...languages(), PSEUDO].map(
        (name) => `"${name}": () => import("${SCHEME}${area}/locale-${name}")`,
      );
      return `export default { ${loaders.join(", ")} };`;
    },
    transform(code) {
      if (!code.includes("/localize/english.js")) return null;
      const bare = (_call, before, text, template, after) => `(${before}${text ?? template}${after})`;
      return { code: code.replace(PLAIN_ENGLISH, bare), map: null };
    },
  };
}
