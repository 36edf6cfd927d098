// An exported PNG or GIF has a note, which says how to get back the frames that it was made of.
import { looseJson } from "../../../../protocol/support/loose-config.js";
import { sameSize, sheetColumns } from "../bitmap.js";
import { sampled, type Picture } from "../picture.js";
import type { Source } from "./source.js";

/** The keyword of the PNG text chunk in which an export describes itself. */
export const NOTE_KEYWORD = "makedock";

/** What an exported picture says about itself, so that it imports as it was. */
export interface SheetNote {
  version: 1;
  /** Of a frame, before it was enlarged. */
  width: number;
  height: number;
  scale: number;
  frames: number;
  interval: number;
  led: boolean;
}

function readNote(text: string): SheetNote | undefined {
  const note = looseJson(text);
  if (note?.version !== 1) return undefined;
  const counts = [note.width, note.height, note.scale, note.frames, note.interval];
  return counts.every((count) => Number.isInteger(count) && Number(count) > 0)
    ? (note as unknown as SheetNote)
    : undefined;
}

/** `cornerOf` gives the picture that holds a frame, and the frame's place there before it was enlarged. */
function described(
  note: SheetNote,
  cornerOf: (frame: number) => [Picture, left: number, top: number],
): Source {
  const { width, height, scale, frames: length } = note;
  const frameAt = (_: unknown, frame: number): Picture => {
    const [picture, left, top] = cornerOf(frame);
    return sampled(picture, note, (x, y) => ({ x: scale * (left + x), y: scale * (top + y) }));
  };
  return {
    frames: Array.from({ length }, frameAt),
    durations: Array.from({ length }, () => note.interval),
    isExact: true,
    isOwn: true,
    isLed: note.led === true && width === 5 && height === 5,
  };
}

/** Undefined without a note, or if another program has changed the sheet's size since. */
export function cutOwnSheet(sheet: Picture, text = ""): Source | undefined {
  const note = readNote(text);
  if (!note) return undefined;
  const { width, height, scale, frames: length } = note;
  const columns = sheetColumns(length, width);
  if (
    !sameSize(sheet, { width: scale * width * columns, height: scale * height * Math.ceil(length / columns) })
  )
    return undefined;
  return described(note, (frame) => [sheet, (frame % columns) * width, Math.floor(frame / columns) * height]);
}

/** The same for a GIF, whose note is a comment. */
export function shrinkOwnGif(frames: readonly Picture[], comment = ""): Source | undefined {
  const note = readNote(comment);
  if (note?.frames !== frames.length) return undefined;
  if (!sameSize(frames[0]!, { width: note.scale * note.width, height: note.scale * note.height }))
    return undefined;
  return described(note, (frame) => [frames[frame]!, 0, 0]);
}
