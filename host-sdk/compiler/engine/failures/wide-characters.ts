import { english, str } from "../../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../../host/contracts.js";
import type { CodeProblem } from "../../types.js";
import type { TypeScript } from "../pxt-api.js";
import { nodesOf, placeIn } from "./source-places.js";

const BEYOND_LATIN_1 = /[\u0100-\u{10ffff}]/gu;
const MOST_NAMED = 10;

/** On a board a character is one byte, and pxt drops the rest of it without a word. This remarks on the project's own. */
export function wideCharacters(ts: TypeScript, files: Readonly<ProjectFiles>): CodeProblem[] {
  const suspects = Object.entries(files).filter(
    ([file, text]) => /^(?!pxt_modules\/).*\.ts$/.test(file) && text.match(BEYOND_LATIN_1),
  );
  const found = suspects.flatMap(([file, text]) =>
    [...nodesOf(ts, file, text)].reverse().flatMap(({ node }) => {
      const characters = node.text?.match(BEYOND_LATIN_1);
      const place = characters && placeIn(file, text, node.pos, node.end);
      // A string ends in a quote, and a part of a template may end in a brace. A name ends in neither.
      return place && /["'`{]/.test(text[node.end - 1]!) ? { place, characters } : [];
    }),
  );
  if (!found[0]) return [];
  const named = [...new Set(found.flatMap(({ characters }) => characters))].slice(0, MOST_NAMED).join(" ");
  const message = english(
    str`A micro:bit cannot print ${named}, and will print other characters instead. It has only those of Latin-1, such as é and °.`,
  );
  return [{ severity: "info", message, ...found[0].place }];
}
