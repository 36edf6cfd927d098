// The JSON that Aseprite writes beside a sheet, as a list or as a hash. TexturePacker and Piskel write the same.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { isJsonObject, type JsonObject } from "../../../sdk/common/shared.js";
import { contains, describeSize, largestOf, type Point, type Rect, type Size } from "../bitmap.js";
import { sampled, type Picture } from "../picture.js";
import { checkSourceSize, clipOf, type Clip, type Source } from "./source.js";

interface AtlasFrame {
  /** In the sheet, with the size that it has before it is turned. */
  box: Rect;
  /** A quarter turn clockwise. */
  isTurned: boolean;
  /** Where a trimmed frame goes in its whole size. */
  offset: Point;
  size: Size;
  duration?: number;
}

/** What the JSON that Aseprite exports says about its sheet. */
export interface Atlas {
  /** The sheet's file, without its folder. */
  image?: string;
  frames: AtlasFrame[];
  clips: Clip[];
}

/** Whether a field is a whole number, 0 or more. */
export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

/** Whether some JSON describes the frames of a sheet. */
export function isAtlas({ frames }: JsonObject): boolean {
  const [first] = Object.values(Object(frames) as JsonObject);
  return isJsonObject(first) && "frame" in first;
}

function readFrame([name, frame]: [string, unknown]): AtlasFrame {
  const fields = Object(frame) as JsonObject;
  const rectOf = (field: string): Rect => {
    const { x = 0, y = 0, w: width, h: height } = Object(fields[field]) as JsonObject;
    if (isCount(x) && isCount(y) && isCount(width) && isCount(height)) return { x, y, width, height };
    refuse(english(str`"${field}" of the frame "${name}" must have whole numbers for x, y, w and h.`));
  };
  const box = rectOf("frame");
  return {
    box,
    isTurned: fields.rotated === true,
    offset: fields.trimmed ? rectOf("spriteSourceSize") : { x: 0, y: 0 },
    size: fields.trimmed ? rectOf("sourceSize") : box,
    duration: isCount(fields.duration) ? fields.duration : undefined,
  };
}

/** A tool may have reordered a hash's keys. Where they differ only in a number, that gives the order. */
function inPlayingOrder(frames: JsonObject): [string, unknown][] {
  const entries = Object.entries(frames);
  const stems = new Set(entries.map(([name]) => name.replace(/\d+(?=\D*$)/, "")));
  return stems.size > 1 ? entries : entries.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
}

/** Reads the JSON that Aseprite exports with a sheet. */
export function readAtlas(json: JsonObject): Atlas {
  const frames = inPlayingOrder(json.frames as JsonObject).map(readFrame);
  const { image, frameTags } = Object(json.meta) as JsonObject;
  const clips = (Array.isArray(frameTags) ? frameTags : []).map((tag) => {
    const { name, from, to, direction } = Object(tag) as JsonObject;
    if (typeof name === "string" && isCount(from) && isCount(to) && from <= to && to < frames.length)
      return clipOf(name, from, to, typeof direction === "string" ? direction : "");
    refuse(english(str`The tag ${JSON.stringify(name)} must name frames from 0 to ${frames.length - 1}.`));
  });
  return { image: typeof image === "string" ? image.split(/[\\/]/).at(-1) : undefined, frames, clips };
}

function cutFrame(sheet: Picture, { box, isTurned, offset, size }: AtlasFrame, number: number): Picture {
  const [across, down] = isTurned ? [box.height, box.width] : [box.width, box.height];
  if (box.x + across > sheet.width || box.y + down > sheet.height)
    refuse(
      english(str`Frame ${number + 1} of its JSON lies outside the sheet, which is ${describeSize(sheet)}.`),
    );
  const kept = { ...box, x: offset.x, y: offset.y };
  return sampled(sheet, size, (x, y) => {
    if (!contains(kept, { x, y })) return undefined;
    const [column, row] = [x - offset.x, y - offset.y];
    return isTurned
      ? { x: box.x + box.height - 1 - row, y: box.y + column }
      : { x: box.x + column, y: box.y + row };
  });
}

/** Cuts a sheet into the frames that its JSON describes. */
export function cutByAtlas(sheet: Picture, { frames, clips }: Atlas): Source {
  checkSourceSize(largestOf(frames.map(({ size }) => size)), frames.length);
  const durations = frames.flatMap(({ duration }) => duration ?? []);
  return {
    frames: frames.map((frame, number) => cutFrame(sheet, frame, number)),
    durations: durations.length === frames.length ? durations : undefined,
    clips,
    isExact: true,
  };
}
