// Turns a message's contents into the patterns of protocol/support/localize/format.ts, and checks a translation.
import {
  escapeTextContentToEmbedInTemplateLiteral,
  parseStringAsTemplateLiteral,
} from "@lit/localize-tools/lib/typescript.js";

const MARK = /[\ue000-\ue0ff]/g;
const PLURAL = /\{[\ue000-\ue0ff], *plural, *(?:(?:=\d+|zero|one|two|few|many|other) *\{[^{}]*\} *)+\}/g;
const TYPED = /\{([\ue000-\ue0ff]), *(\w+)/g;
const isText = (part) => typeof part === "string";

/** Each placeholder of the source, by its number, with a mark for each value. A translation's own copy is not trusted. */
function placeholdersOf({ contents }) {
  let values = 0;
  return contents
    .filter((part) => !isText(part))
    .map(({ untranslatable }) => {
      const { head, text, templateSpans = [] } = parseStringAsTemplateLiteral(untranslatable);
      const spans = templateSpans.map(({ literal }) => String.fromCharCode(0xe000 + values++) + literal.text);
      return (head?.text ?? text) + spans.join("");
    });
}

/** The pattern of `contents`, which are the message's own or a translation's. */
export function patternOf(message, contents = message.contents) {
  const placeholders = placeholdersOf(message);
  return contents.map((part) => (isText(part) ? part : placeholders[part.index])).join("");
}

/** The JavaScript of a translation. What a translator typed is text, never markup. */
export function codeOf(message, contents) {
  if (message.tag !== "html") return JSON.stringify(patternOf(message, contents));
  const escaped = contents.map((part) =>
    isText(part) ? escapeTextContentToEmbedInTemplateLiteral(part) : part,
  );
  return `html\`${patternOf(message, escaped).replace(MARK, (mark) => `\${${mark.charCodeAt(0) - 0xe000}}`)}\``;
}

/** Why a translation cannot be used, if it cannot. */
export function faultOf(message, contents) {
  const numbersIn = (parts) => new Set(parts.filter((part) => !isText(part)).map(({ index }) => index));
  const [wanted, given] = [numbersIn(message.contents), numbersIn(contents)];
  for (const index of wanted) if (!given.has(index)) return `the placeholder ${index} is missing`;
  for (const index of given) if (!wanted.has(index)) return `the English has no placeholder ${index}`;

  const [source, target] = [patternOf(message), patternOf(message, contents)];
  const kindsIn = (pattern) =>
    new Set(Array.from(pattern.matchAll(TYPED), ([, mark, type]) => mark + type.replace("plural", "number")));
  const [sourceKinds, targetKinds] = [kindsIn(source), kindsIn(target)];
  if (sourceKinds.size !== targetKinds.size || [...targetKinds].some((kind) => !sourceKinds.has(kind)))
    return "its plurals, numbers and lists are not those of the English";
  const plurals = target.match(PLURAL) ?? [];
  const begun = target.match(/, *plural\b/g) ?? [];
  if (plurals.length !== begun.length || plurals.some((plural) => !/other *\{/.test(plural)))
    return "a plural is not of the form {…, plural, one {…} other {…}}";
  return undefined;
}
