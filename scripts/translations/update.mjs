// `npm run translations` brings the XLIFF files into step with the source. With a language's tag, it begins its files.
// `--check` changes nothing, and fails if a file is out of step or has a translation that cannot be used.
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../folders.mjs";
import { AREAS, languages, xliffFolder } from "./areas.mjs";
import { messagesOf, translationsOf, xliffOf } from "./messages.mjs";
import { faultOf, patternOf } from "./patterns.mjs";

const { values, positionals } = parseArgs({
  options: { check: { type: "boolean" } },
  allowPositionals: true,
});
const all = [...new Set([...languages(), ...Intl.getCanonicalLocales(positionals)])];

/** An id is a hash of the English, so a file is in step if it has the same ids. */
function stepFaults(area, language, messages) {
  const xml = xliffOf(area, []).readTranslationFile(language) ?? "";
  const units = new Set(Array.from(xml.matchAll(/<trans-unit\b[^>]*?\sid=["']([^"']+)/g), ([, id]) => id));
  const missing = messages.filter(({ name }) => !units.delete(name));
  return [
    ...missing.map((message) => `lacks ${JSON.stringify(patternOf(message))} of ${message.file.fileName}`),
    ...Array.from(units, (id) => `has ${id}, which is no longer in the source`),
  ].map((fault) => `${fault}. Run "npm run translations".`);
}

const untranslated = Object.fromEntries(all.map((language) => [language, 0]));
let total = 0;
for (const area of Object.keys(AREAS)) {
  const messages = messagesOf(area);
  total += messages.length;
  const translations = new Map(all.map((language) => [language, translationsOf(area, language)]));
  if (!values.check) await xliffOf(area, all).writeOutput(messages, translations);

  for (const [language, targets] of translations) {
    const faults = stepFaults(area, language, messages);
    for (const message of messages) {
      const target = targets.find(({ name }) => name === message.name);
      const fault = target && faultOf(message, target.contents);
      if (fault) faults.push(`has a wrong translation of ${message.name}: ${fault}.`);
      if (!target) untranslated[language]++;
    }
    const file = relative(ROOT, join(xliffFolder(area), `${language}.xlf`));
    for (const fault of faults) console.error(`${file} ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  }
}
for (const language of all)
  console.log(`${language}: ${total - untranslated[language]} of ${total} messages are translated.`);
