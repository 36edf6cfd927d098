import { encode } from "fast-png";
import { html } from "lit";
import { msg } from "../../protocol/support/localize/locale.js";
import { fullPalette } from "../sdk/common/palette.js";
import { LIMITS, paletteBytes } from "../sdk/common/shared.js";
import { GifWriter } from "../sdk/lit/gif.js";
import { valueOf } from "../sdk/lit/widgets/fields.js";
import { showForm } from "./views/form.js";
import { sheetOf, stretch, type Bitmap } from "./model/bitmap.js";
import { withComment } from "./model/import/gif.js";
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

function noteOn({ frames, interval, led }: Sprite, scale: number): string {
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
  return JSON.stringify(note);
}

function toPng(sprite: Sprite, palette: readonly string[], scale: number): Uint8Array {
  const sheet = toImageData(scaled(sheetOf(sprite.frames), scale), palette);
  return encode({
    width: sheet.width,
    height: sheet.height,
    data: sheet.data,
    text: { [NOTE_KEYWORD]: noteOn(sprite, scale) },
  });
}

/** An animation as a GIF that imports as it was. */
export function toGif(sprite: Sprite, palette: readonly string[], scale: number): Uint8Array {
  const { frames, interval } = sprite;
  const gif = new GifWriter(scale * frames[0]!.width, scale * frames[0]!.height, true);
  const colours = paletteBytes(fullPalette(palette));
  for (const frame of frames)
    gif.add({ pixels: scaled(frame, scale).pixels, palette: colours, milliseconds: interval });
  return withComment(gif.finish(), noteOn(sprite, scale));
}

/** Asks what to export, and gives that file. `palette` is the current sprite's, which for an LED picture is not the project's. */
export async function exportSprite(
  studio: Studio,
  palette: readonly string[],
  projectPalette: readonly string[],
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
  await showForm(msg("Export"), {
    content: () =>
      html`<p class="muted">
          ${msg("A PNG holds this frame, and a sheet or a GIF all its frames. A .jres holds every sprite, with names, tags and the palette.")}
        </p>
        <label class="row"
          >${msg("Scale")}<select @input=${(event: Event) => (scale = Number(valueOf(event)))}>
            ${scales.map((factor) => html`<option value=${factor}>${factor} ×</option>`)}
          </select></label
        >`,
    actions: () => [
      { label: msg("Cancel") },
      {
        label: msg("All as .jres"),
        run: making("sprites.jres", () => toJres(studio.collection, projectPalette)),
      },
      { label: msg("Sheet"), run: making(`${id}-sheet.png`, () => toPng(sprite, palette, scale)) },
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
