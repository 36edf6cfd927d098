// From a file's pictures to the project's colours. This is the heavy part, which runs in a worker.
import { fittedInto, largestOf, sameSize, scaledBy, type Bitmap, type Size } from "../bitmap.js";
import { OPAQUE_FROM, type Picture } from "../picture.js";
import { matchColours } from "../formats/sheet.js";
import { coloursOf, dither, withoutBackground } from "./colours.js";
import { shrinkSharply, shrinkSmoothly, trueSizeOf } from "./scaling.js";
import type { Source } from "./source.js";

/** More than a GIF or an indexed PNG can hold. */
const PHOTO_COLOURS = 256;
/** Pixel art seldom has more. */
const SHARP_COLOURS = 64;
const PREVIEW = { width: 480, height: 480 };

/** Imported frames, with the name that their sprite will get. */
export interface NamedSource extends Source {
  name: string;
  /** One for each frame, where each was a file. */
  frameNames?: string[];
}

/** What the page needs to know of a source. */
export interface Summary extends Omit<NamedSource, "frames"> {
  size: Size;
  frameCount: number;
  trueSize?: Size;
  /** At most one more than a photograph has. */
  colours: string[];
  isPhoto: boolean;
  hasBackground: boolean;
  preview: Picture;
}

/** How imported frames are turned into a sprite's size and colours. */
export interface Conversion {
  size: Size;
  palette: readonly string[];
  dithers: boolean;
  clearsBackground: boolean;
}

/** What the import dialog needs to know about some frames, such as their size and colours. */
export function summarise({ frames, ...source }: NamedSource): Summary {
  const size = largestOf(frames);
  const colours = coloursOf(frames, PHOTO_COLOURS);
  const trueSize =
    !source.isExact && frames.every((frame) => sameSize(frame, size)) ? trueSizeOf(frames) : undefined;
  return {
    ...source,
    size,
    frameCount: frames.length,
    trueSize,
    colours,
    isPhoto: colours.length > PHOTO_COLOURS && !trueSize && !source.isExact,
    hasBackground: frames[0]!.rgba[3]! >= OPAQUE_FROM,
    preview: shrinkSharply(frames[0]!, fittedInto(frames[0]!, PREVIEW)),
  };
}

/** Scales frames, and maps their colours to the palette. */
export function convert(
  { frames }: Source,
  summary: Summary,
  { size, palette, dithers, clearsBackground }: Conversion,
): Bitmap[] {
  const isSharp =
    summary.colours.length <= SHARP_COLOURS || (summary.trueSize && sameSize(size, summary.trueSize));
  return frames.map((frame) => {
    const cleared = clearsBackground ? withoutBackground(frame, !summary.isPhoto) : frame;
    const wanted = scaledBy(frame, size.width / summary.size.width, size.height / summary.size.height);
    const shrunk = sameSize(wanted, frame)
      ? cleared
      : (isSharp ? shrinkSharply : shrinkSmoothly)(cleared, wanted);
    // Here black is a colour in a grey picture too, since there is a choice for making it transparent.
    return (dithers ? dither : matchColours)({ ...shrunk, isPlainGrey: false }, palette);
  });
}

const withoutNumber = (name: string): string => name.replace(/[\s_.(-]*\d+\)?$/, "");

/** Still pictures that differ only in a number, or else are of one size, may be the frames of one sprite. */
export function joinStills(sources: readonly NamedSource[]): NamedSource[] {
  const sorted = sources.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const stills = sorted.filter(({ frames }) => frames.length === 1);
  const groups = new Map<unknown, NamedSource[]>();
  for (const source of sorted) {
    const stem = withoutNumber(source.name);
    const isNumbered = stills.some((other) => other !== source && withoutNumber(other.name) === stem);
    const { width, height } = source.frames[0]!;
    const kin = isNumbered ? `name ${stem}` : `size ${width} ${height}`;
    const key = source.frames.length === 1 ? kin : source;
    groups.set(key, [...(groups.get(key) ?? []), source]);
  }
  return Array.from(groups.values(), (group) =>
    group.length === 1
      ? group[0]!
      : {
          name: withoutNumber(group[0]!.name) || "sprite",
          frameNames: group.map(({ name }) => name),
          frames: group.map(({ frames }) => frames[0]!),
          remarks: group.flatMap(({ remarks }) => remarks ?? []),
          isExact: group.every(({ isExact }) => isExact),
        },
  );
}
