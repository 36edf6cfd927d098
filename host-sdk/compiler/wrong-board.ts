import type { BoardVersion } from "../../protocol/data.js";
import { MakeDockError } from "../../protocol/errors.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { firstFew } from "../../protocol/support/localize/first-few.js";
import type { ProjectFiles } from "../host/contracts.js";
import { BITMAP } from "../project/libraries/shield.js";

const SPRITES_NAMED = 3;
/** The later frames of an animation are NAME_1, NAME_2 and so on. */
const SPRITE = /\bconst (\S+)(?<!_\d+) = bitmaps\.ofBuffer\(hex``\)/g;

function spritesIn(files: Readonly<ProjectFiles>): string[] {
  return Object.entries(files)
    .filter(([name]) => name.endsWith(".ts") && !name.startsWith("pxt_modules/"))
    .flatMap(([, code]) => Array.from(code.matchAll(SPRITE), ([, name]) => name!));
}

/** The refusal of a board that this package rules out. Whoever drew a sprite did not choose the package that came with it. */
export function wrongBoard(name: string, files: Readonly<ProjectFiles>, board?: BoardVersion): MakeDockError {
  const needed = board === "V1" ? "V2" : "V1";
  const refusal = (message: string): MakeDockError => new MakeDockError("wrong-board", message);
  if (name === "this")
    return refusal(
      english(
        str`The project needs a micro:bit ${needed}, and the board is a ${board}: see "disablesVariants" in its pxt.json.`,
      ),
    );
  const sprites = name === BITMAP ? spritesIn(files) : [];
  if (sprites.length === 0)
    return refusal(
      english(
        str`The package ${name} needs a micro:bit ${needed}, and the board is a ${board}. Choose another board, or remove the package.`,
      ),
    );
  return refusal(
    english(
      str`A colour sprite needs a micro:bit ${needed}, and the board is a ${board}. Choose another board, or delete {${firstFew(sprites, SPRITES_NAMED)}, list}. LED pictures work on both.`,
    ),
  );
}
