// The pictures in source code: a user's program, or the images.g.ts that Arcade writes.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { MakeDockError } from "../../../sdk/common/shared.js";
import type { Artwork } from "../formats/jres.js";
import { findLiterals, parseLiteral } from "../formats/literal.js";

/** How far before a literal its name is looked for. */
const LOOK_BACK = 300;
const ASSIGNMENT = /([\p{L}_$][\p{L}\p{N}_$]*)\s*(?::\s*[\w.<>[\]]+\s*)?=\s*(?:[\w.]+\(\s*)*(?:\[\s*)?$/u;
const CASES = /(?:case\s+"(?:[^"\\\n]|\\.)*"\s*:\s*)+return\s*\[?\s*$/;
const MADE_UP_BY_ARCADE = /^(?:\w+\.)*(?:image|anim|tile)\d+$/;
/** The literal after a tilemap's `hex` one marks its walls. */
const BEFORE_WALLS = /[0-9a-f]`\s*,\s*$/i;

function nameIn(before: string): string {
  const labels = Array.from(CASES.exec(before)?.[0].matchAll(/"((?:[^"\\]|\\.)*)"/g) ?? [], ([, label]) =>
    label!.replace(/\\(.)/g, "$1"),
  );
  return (
    labels.findLast((label) => !MADE_UP_BY_ARCADE.test(label)) ??
    labels.at(-1) ??
    ASSIGNMENT.exec(before)?.[1] ??
    "picture"
  );
}

/** A list of literals is one picture with frames. `problems` names each literal that cannot be read. */
export function artInCode(code: string): { artworks: Artwork[]; problems: string[] } {
  const artworks: Artwork[] = [];
  const problems: string[] = [];
  let list: Artwork | undefined;
  let previousEnd = 0;
  for (const { rows, start, end } of findLiterals(code)) {
    const before = code.slice(Math.max(previousEnd, start - LOOK_BACK), start);
    previousEnd = end;
    if (!/^\s*,\s*$/.test(before)) list = undefined;
    if (BEFORE_WALLS.test(before) || !rows.trim()) continue;
    try {
      const frame = parseLiteral(rows);
      if (list) list.frames.push(frame);
      else artworks.push({ name: nameIn(before), frames: [frame], tags: [] });
      if (/\[\s*$/.test(before)) list = artworks.at(-1);
    } catch (error) {
      if (!(error instanceof MakeDockError)) throw error;
      problems.push(
        english(
          str`The picture on line ${code.slice(0, start).split("\n").length} cannot be read. ${error.message}`,
        ),
      );
    }
  }
  return { artworks, problems };
}
