import { encode } from "fast-png";
import { html } from "lit";
import { LIMITS, paletteBytes } from "../common/shared.js";
import { showDialog } from "../ui/dialog.js";
import { GifWriter } from "../ui/gif.js";
import { sheetOf, stretch, type Bitmap } from "./model/bitmap.js";
import { toJres } from "./model/stored-sprites.js";
import type { Studio } from "./model/studio.js";
import { toImageData } from "./painting.js";

const SCALES = [1, 2, 4, 8, 16];

/** Asks what to export, and gives that file. */
export async function exportSprite(
  studio: Studio,
  palette: readonly string[],
): Promise<{ name: string; data: Uint8Array | string } | undefined> {
  const { id, frames, interval } = studio.sprite!;
  const { width, height } = studio.frame!;
  const scales = SCALES.filter(
    (factor) => factor === 1 || factor * Math.max(width * frames.length, height) <= LIMITS.pngSide,
  );
  let scale = 1;
  const kind = await showDialog({
    heading: "Export",
    body: html`<label class="row"
      >Scale<select @change=${({ target }: Event) => (scale = Number((target as HTMLSelectElement).value))}>
        ${scales.map((factor) => html`<option value=${factor}>${factor} ×</option>`)}
      </select></label
    >`,
    buttons: [
      { label: "Cancel", value: "" },
      { label: "All as .jres", value: "jres" },
      { label: "Sheet", value: "sheet" },
      { label: "GIF", value: "gif" },
      { label: "PNG", value: "png", kind: "primary" },
    ],
  });
  const scaled = (bitmap: Bitmap): Bitmap =>
    stretch(bitmap, { width: scale * bitmap.width, height: scale * bitmap.height });
  const png = (bitmap: Bitmap): Uint8Array => encode(toImageData(scaled(bitmap), palette));
  if (!kind) return undefined;
  if (kind === "jres") return { name: "sprites.jres", data: toJres(studio.collection) };
  if (kind !== "gif")
    return kind === "png"
      ? { name: `${id}.png`, data: png(studio.frame!) }
      : { name: `${id}-sheet.png`, data: png(sheetOf(frames, LIMITS.pngSide)) };
  const gif = new GifWriter(scale * width, scale * height, true);
  for (const frame of frames)
    gif.add({ pixels: scaled(frame).pixels, palette: paletteBytes(palette), milliseconds: interval });
  return { name: `${id}.gif`, data: gif.finish() };
}
