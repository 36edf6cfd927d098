// An exported PNG says, in a text chunk, how to cut it into the frames that it was made of.
import { isJsonObject } from "../../../sdk/common/shared.js";
import { sameSize, sheetColumns } from "../bitmap.js";
import { sampled, type Picture } from "../picture.js";
import type { Source } from "./source.js";

/** The keyword of the PNG text chunk in which an export describes itself. */
export const NOTE_KEYWORD = "makedock";

/** What an exported PNG says about itself, so that it imports as it was. */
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
  try {
    const note: unknown = JSON.parse(text);
    const counts = isJsonObject(note) &&
      note.version === 1 && [note.width, note.height, note.scale, note.frames, note.interval];
    return counts && counts.every((count) => Number.isInteger(count) && Number(count) > 0)
      ? (note as unknown as SheetNote)
      : undefined;
  } catch {
    return undefined;
  }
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
  const frameAt = (_: unknown, frame: number): Picture =>
    sampled(sheet, note, (x, y) => ({
      x: scale * ((frame % columns) * width + x),
      y: scale * (Math.floor(frame / columns) * height + y),
    }));
  return {
    frames: Array.from({ length }, frameAt),
    durations: Array.from({ length }, () => note.interval),
    isExact: true,
    isLed: note.led === true && width === 5 && height === 5,
  };
}
