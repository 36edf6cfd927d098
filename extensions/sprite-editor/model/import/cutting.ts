// Cutting a sheet into cells, and guessing how.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { MakeDockError } from "../../../sdk/common/shared.js";
import { crop, isEmpty, pixelAt, type Bitmap, type Rect, type Size } from "../bitmap.js";
import { cellSize, cellsOf, type Margins, type Slicing } from "../formats/sheet.js";

const MOST_CELLS = 65_536;
const USUAL_CELLS = [8, 16, 24, 32, 48, 64];
/** A picture of this size may well be one sprite, whatever grid it fits. */
const LARGEST_LONE_SPRITE = 64;

/** How to cut a sheet: the size of its cells, the gaps and the margins. */
export type Cutting = Required<Slicing & Margins>;

/** A cutting without gaps or margins. */
export const cellsSized = ({ width, height }: Size): Cutting => ({
  width,
  height,
  xSpacing: 0,
  ySpacing: 0,
  xMargin: 0,
  yMargin: 0,
});

/** Along one side: the drawn stretches, if they are all as long as each other and as far apart. */
function evenRuns(
  length: number,
  isDrawn: (place: number) => boolean,
): { margin: number; size: number; gap: number; count: number } | undefined {
  const drawn = Array.from({ length }, (_, place) => (isDrawn(place) ? "#" : ".")).join("");
  const runs = Array.from(drawn.matchAll(/#+/g), (run) => ({ start: run.index, size: run[0].length }));
  const [first, second] = runs;
  if (!first) return undefined;
  const step = second ? second.start - first.start : first.size;
  const isEven = runs.every(
    ({ start, size }, index) => size === first.size && start === first.start + index * step,
  );
  return isEven
    ? { margin: first.start, size: first.size, gap: step - first.size, count: runs.length }
    : undefined;
}

function someOf(count: number, test: (place: number) => unknown): boolean {
  for (let place = 0; place < count; place++) if (test(place)) return true;
  return false;
}

function byGutters(sheet: Bitmap): Cutting | undefined {
  const across = evenRuns(sheet.width, (x) => someOf(sheet.height, (y) => pixelAt(sheet, x, y)));
  const down = evenRuns(sheet.height, (y) => someOf(sheet.width, (x) => pixelAt(sheet, x, y)));
  if (!across || !down) return undefined;
  const count = across.count * down.count;
  if (count < (across.size === down.size ? 2 : 4) || Math.min(across.size, down.size) < 2) return undefined;
  return {
    width: across.size,
    height: down.size,
    xSpacing: across.gap,
    ySpacing: down.gap,
    xMargin: across.margin,
    yMargin: down.margin,
  };
}

/** The smallest usual grid that no drawing crosses. */
function byGrid(sheet: Bitmap): Cutting | undefined {
  const { width, height } = sheet;
  if (Math.max(width, height) <= LARGEST_LONE_SPRITE) return undefined;
  const isCrossed = (side: number): boolean =>
    someOf(width / side, (line) =>
      someOf(height, (y) => pixelAt(sheet, line * side - 1, y) && pixelAt(sheet, line * side, y)),
    ) ||
    someOf(height / side, (line) =>
      someOf(width, (x) => pixelAt(sheet, x, line * side - 1) && pixelAt(sheet, x, line * side)),
    );
  const side = USUAL_CELLS.find((side) => width % side === 0 && height % side === 0 && !isCrossed(side));
  return side ? cellsSized({ width: side, height: side }) : undefined;
}

/** Undefined for what looks like one picture. */
export function guessCutting(sheet: Bitmap): Cutting | undefined {
  const { width, height } = sheet;
  const side = Math.min(width, height);
  // Twice as high as wide is more likely a figure than two frames.
  const isStrip = (width > height && width % height === 0) || (height > 2 * width && height % width === 0);
  const grid = byGrid(sheet);
  const rowsOfCells = grid && grid.height < side ? grid : undefined;
  return rowsOfCells ?? (isStrip ? cellsSized({ width: side, height: side }) : (grid ?? byGutters(sheet)));
}

/** One piece of a sheet, with the place that it came from. */
export interface Cell extends Rect {
  image: Bitmap;
}

/** Cuts a sheet into cells. Throws if there would be too many. */
export function cut(sheet: Bitmap, cutting: Cutting): Cell[] {
  const { width, height } = cellSize(sheet, cutting);
  // A width of 1, on the way to typing 16, must not cut a large sheet into millions.
  if (sheet.pixels.length / (width * height) > MOST_CELLS)
    throw new MakeDockError(
      "limit",
      english(str`A sheet may have at most ${MOST_CELLS} cells. Make them larger.`),
    );
  return Array.from(cellsOf(sheet, cutting, cutting), (cell) => ({ ...cell, image: crop(sheet, cell) }));
}

/** How many cells at the end only fill up the sheet. */
export const emptyAtEnd = (cells: readonly Cell[]): number =>
  cells.length - 1 - cells.findLastIndex(({ image }) => !isEmpty(image));
