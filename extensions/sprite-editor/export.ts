import { encode } from "fast-png";
import { html } from "lit";
import { fullPalette } from "../sdk/common/palette.js";
import { LIMITS, paletteBytes } from "../sdk/common/shared.js";
import { GifWriter } from "../sdk/lit/gif.js";
import { showForm, valueOf } from "./views/form.js";
import { sheetOf, stretch, type Bitmap } from "./model/bitmap.js";
import { NOTE_KEYWORD, type SheetNote } from "./model/import/own-sheet.js";
import type { Sprite } from "./model/sprites.js";
import { toJres } from "./model/stored-sprites.js";
import type { Studio } from "./model/studio.js";
import { toImageData } from "./views/painting.js";

const SCALES = [1, 2, 4, 8, 16];

interface ExportedFile {
  name: string;
  data: Uint8Array | string;
}

const scaled = (bitmap: Bitmap, scale: number): Bitmap =>
  stretch(bitmap, { width: scale * bitmap.width, height: scale * bitmap.height });

function toPng({ frames, interval, led }: Sprite, palette: readonly string[], scale: number): Uint8Array {
  const { width, height } = frames[0]!;
  const note: SheetNote = {
    version: 1,
    width,
    height,
    scale,
    frames: frames.length,
    interval,
    led: Boolean(led),
  };
  const sheet = toImageData(scaled(sheetOf(frames), scale), palette);
  return encode({
    width: sheet.width,
    height: sheet.height,
    data: sheet.data,
    text: { [NOTE_KEYWORD]: JSON.stringify(note) },
  });
}

function toGif({ frames, interval }: Sprite, palette: readonly string[], scale: number): Uint8Array {
  const gif = new GifWriter(scale * frames[0]!.width, scale * frames[0]!.height, true);
  const colours = paletteBytes(fullPalette(palette));
  for (const frame of frames)
    gif.add({ pixels: scaled(frame, scale).pixels, palette: colours, milliseconds: interval });
  return gif.finish();
}

/** Asks what to export, and gives that file. */
export async function exportSprite(
  studio: Studio,
  palette: readonly string[],
): Promise<ExportedFile | undefined> {
  const sprite = studio.sprite!;
  const { id, frames } = sprite;
  const { width, height } = studio.frame!;
  const scales = SCALES.filter(
    (factor) => factor === 1 || factor * Math.max(width * frames.length, height) <= LIMITS.pngSide,
  );
  let scale = 1;
  let file: ExportedFile | undefined;
  const making = (name: string, make: () => ExportedFile["data"]) => () => (file = { name, data: make() });
  await showForm("Export", {
    content: () =>
      html`<p class="muted">
          A PNG holds this frame, and a sheet or a GIF all its frames. A .jres holds every sprite, with names
          and tags.
        </p>
        <label class="row"
          >Scale<select @input=${(event: Event) => (scale = Number(valueOf(event)))}>
            ${scales.map((factor) => html`<option value=${factor}>${factor} ×</option>`)}
          </select></label
        >`,
    actions: () => [
      { label: "Cancel" },
      { label: "All as .jres", run: making("sprites.jres", () => toJres(studio.collection)) },
      { label: "Sheet", run: making(`${id}-sheet.png`, () => toPng(sprite, palette, scale)) },
      { label: "GIF", run: making(`${id}.gif`, () => toGif(sprite, palette, scale)) },
      {
        label: "PNG",
        kind: "primary",
        run: making(`${id}.png`, () => toPng({ ...sprite, frames: [studio.frame!] }, palette, scale)),
      },
    ],
  });
  return file;
}
