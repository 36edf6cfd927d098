// The choices of an import, and the sprites that follow from them.
import { english, str } from "../../../../protocol/support/localize/english.js";
import {
  asLeds,
  describeSize,
  drawnPixels,
  fittedInto,
  isEmpty,
  sameSize,
  type Bitmap,
  type Size,
} from "../bitmap.js";
import type { Artwork } from "../formats/jres.js";
import { bytesOf } from "../room.js";
import { LONGEST_SIDE } from "../sprites.js";
import type { Summary } from "./conversion.js";
import { cut, emptyAtEnd, guessCutting, type Cell, type Cutting } from "./cutting.js";
import { evenTiming } from "./timing.js";

const SCREEN = { width: 160, height: 120 };
const SQUARES = [LONGEST_SIDE, 64, 32, 16];
/** Smaller than this, the "true size" is more likely a drawing of a few large blocks. */
const LEAST_LIKELY_SIDE = 8;

const fitsIn = (size: Size, box: Size): boolean => sameSize(fittedInto(size, box), size);
const fitsASprite = (size: Size): boolean => Math.max(size.width, size.height) <= LONGEST_SIDE;
/** The size at which a picture fits the shield's screen. */
const screenSizeOf = ({ size }: Summary): Size => fittedInto(size, SCREEN);

/** The largest size, up to this one, at which all the frames take at most `room` bytes of flash. */
export function sizeWithin({ frameCount }: Summary, size: Size, room: number): Size {
  let fitted = size;
  for (let side = Math.max(size.width, size.height); side > 0 && bytesOf(fitted, frameCount) > room; side--)
    fitted = fittedInto(size, { width: side, height: side });
  return fitted;
}

/** The sizes that the import dialog offers for a picture. `room` is the board's, in bytes. */
export function sizesOnOffer(summary: Summary, room = Infinity): { label: string; size: Size }[] {
  const { size, trueSize } = summary;
  const wanted = wholeSize(summary);
  const onBoard = sizeWithin(summary, wanted, room);
  const boxes = [SCREEN, ...SQUARES.map((side) => ({ width: side, height: side }))].sort(
    (a, b) => b.width - a.width,
  );
  return [
    { label: english(str`As it is: ${describeSize(size)}`), size },
    ...(trueSize ? [{ label: english(str`True size: ${describeSize(trueSize)}`), size: trueSize }] : []),
    ...(sameSize(onBoard, wanted)
      ? []
      : [{ label: english(str`Fit a V2: ${describeSize(onBoard)}`), size: onBoard }]),
    ...boxes
      .filter((box) => !fitsIn(size, box))
      .map((box) => ({ label: english(str`Fit to ${describeSize(box)}`), size: fittedInto(size, box) })),
  ];
}

/** The size that the user most likely wants a picture at. */
export function likelySize(summary: Summary): Size {
  const { size, trueSize, isPhoto } = summary;
  const isEnlarged =
    trueSize &&
    Math.min(trueSize.width, trueSize.height) >= LEAST_LIKELY_SIDE &&
    (size.width >= 3 * trueSize.width || !fitsIn(size, SCREEN));
  if (isEnlarged) return trueSize;
  return isPhoto ? screenSizeOf(summary) : size;
}

/** The likely size of pictures that are not cut into cells, and so have to fit a sprite. */
export function wholeSize(summary: Summary): Size {
  const size = likelySize(summary);
  return fitsASprite(size) ? size : screenSizeOf(summary);
}

/** How a picture should most likely be cut, or undefined if it does not look like a sheet. */
export function likelyCutting(
  { isExact, isPhoto, frameCount }: Summary,
  sheets: readonly Bitmap[],
): Cutting | undefined {
  return isExact || isPhoto || frameCount > 1 ? undefined : guessCutting(sheets[0]!);
}

/** What the user has chosen in the import dialog. */
export interface Choices {
  cutting?: Cutting;
  keepsEmptyEnd: boolean;
  repeatsFrames: boolean;
}

/** What an import would add, in each of the ways that it can be added. */
export interface Outcome {
  /** Those of the first sheet, to outline. */
  cells: Cell[];
  pictures: Bitmap[];
  /** How many empty cells the sheets end with, kept or not. */
  emptyEnd: number;
  asFrames: Artwork;
  asSprites: Artwork[];
  /** Empty unless the file has tags. */
  byTag: Artwork[];
  remarks: string[];
}

/** Whether some frames last longer than others. */
export const hasUnevenTiming = ({ durations = [] }: Summary): boolean => new Set(durations).size > 1;

function animation(
  name: string,
  frames: Bitmap[],
  durations: number[] | undefined,
  repeating: boolean,
): Artwork {
  if (!durations) return { name, frames, tags: [] };
  const { interval, repeats } = evenTiming(durations, repeating);
  return {
    name,
    frames: frames.flatMap((frame, index) => Array<Bitmap>(repeats[index]!).fill(frame)),
    interval,
    tags: [],
  };
}

/** One sprite for each tag, and one for any frames that have none. */
function byTag({ name, clips = [], durations }: Summary, frames: Bitmap[], repeating: boolean): Artwork[] {
  const tagged = new Set(clips.flatMap((clip) => clip.frames));
  const rest = [...frames.keys()].filter((index) => !tagged.has(index));
  const all = clips.length > 0 && rest.length > 0 ? [...clips, { name: "", frames: rest }] : clips;
  return all.map((clip) =>
    animation(
      `${name} ${clip.name}`.trim(),
      clip.frames.map((index) => frames[index]!),
      durations && clip.frames.map((index) => durations[index]!),
      repeating,
    ),
  );
}

const drawnIn = (bitmaps: readonly Bitmap[]): number =>
  bitmaps.reduce((sum, bitmap) => sum + drawnPixels(bitmap), 0);

/** `sheets` are the source's frames in the project's colours. */
export function outcomeOf(
  summary: Summary,
  sheets: Bitmap[],
  { cutting, keepsEmptyEnd, repeatsFrames }: Choices,
): Outcome {
  const { name, frameNames, durations, isLed } = summary;
  const cellsBySheet = cutting ? sheets.map((sheet) => cut(sheet, cutting)) : [];
  const kept = cellsBySheet.map((cells) =>
    keepsEmptyEnd ? cells : cells.slice(0, cells.length - emptyAtEnd(cells)),
  );
  const pictures = cutting ? kept.flat().map(({ image }) => image) : sheets;
  const nameOf = (index: number): string => (!cutting && frameNames?.[index]) || `${name} ${index + 1}`;
  const asSprites = pictures.flatMap((picture, index) =>
    isEmpty(picture) ? [] : { name: nameOf(index), frames: [picture], tags: [] },
  );

  const lost = cutting ? drawnIn(sheets) - drawnIn(pictures) : 0;
  const empty = pictures.length - asSprites.length;
  const remarks = [
    lost > 0 &&
      english(str`The cells leave out {${lost}, plural, one {# drawn pixel} other {# drawn pixels}}.`),
    empty > 0 &&
      asSprites.length > 0 &&
      english(
        str`{${empty}, plural, one {# empty picture} other {# empty pictures}}: kept in frames, and left out of sprites.`,
      ),
    asSprites.length === 0 && english("It is transparent all over."),
  ];
  const asFrames = animation(name, pictures, cutting ? undefined : durations, repeatsFrames);
  const inOwnKind = (artwork: Artwork): Artwork =>
    isLed ? { ...artwork, frames: artwork.frames.map(asLeds), led: { shown: false } } : artwork;
  return {
    cells: kept[0] ?? [],
    pictures,
    emptyEnd: cellsBySheet.reduce((sum, cells) => sum + emptyAtEnd(cells), 0),
    asFrames: inOwnKind(asFrames),
    asSprites: asSprites.map(inOwnKind),
    byTag: cutting ? [] : byTag(summary, pictures, repeatsFrames),
    remarks: remarks.filter((remark) => remark !== false),
  };
}
