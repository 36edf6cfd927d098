import { AREAS } from "../../scripts/translations/areas.mjs";
import { translationsOf } from "../../scripts/translations/messages.mjs";
import { PSEUDO, pseudoContents } from "../../scripts/translations/pseudo.mjs";
import { generateMsgId } from "@lit/localize/internal/id-generation.js";

/** Gives the function that says how a message without values reads in a language, so that a test can find it. */
export function wordsOf(language) {
  if (language === PSEUDO) return (text) => pseudoContents({ contents: [text] }).join("");
  const all = Object.keys(AREAS).flatMap((area) => translationsOf(area, language));
  return (text) => {
    const id = generateMsgId(text, false);
    const found = new Set(all.filter(({ name }) => name === id).map(({ contents }) => contents.join("")));
    const escaped = [...found].map((one) => one.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    return found.size > 0 ? new RegExp(`^(${escaped.join("|")})$`) : text;
  };
}
