// The small picture by which a block's list shows a sprite.
import { fullPalette } from "../../../sdk/common/palette.js";
import { toBase64 } from "../../../sdk/common/shared.js";
import { pixelAt, shrunkInto, type Bitmap } from "../bitmap.js";
import type { Sprite } from "../sprites.js";

/** MakeCode shows it at 36 pixels. */
const LARGEST = { width: 32, height: 32 };
/** Icons are larger than the sprites themselves, so later ones show only a name. */
const MOST_DRAWN = 100;
const PAPER = "#e4e3ee";
const LED_COLOURS = ["#24202e", "#ff3b47"];

function svgUrl(viewBox: string, background: string, content: string): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}"><path d="M-40-40h120v120h-120" fill="${background}"/>${content}</svg>`;
  return `data:image/svg+xml;base64,${toBase64(new TextEncoder().encode(svg))}`;
}

/** A line for each run of this colour in a row. */
function runsOf(bitmap: Bitmap, colour: number): string {
  let path = "";
  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0, start = 0; x <= bitmap.width; x++) {
      if (pixelAt(bitmap, x, y) === colour) continue;
      if (x > start) path += `M${start} ${y}h${x - start}`;
      start = x + 1;
    }
  }
  return path;
}

function drawing(frame: Bitmap, colours: readonly string[], background: string): string {
  const bitmap = shrunkInto(frame, LARGEST);
  const paths = [...new Set(bitmap.pixels)]
    .filter(Boolean)
    .map((colour) => `<path stroke="${colours[colour]}" d="${runsOf(bitmap, colour)}"/>`);
  const content = `<g shape-rendering="crispEdges">${paths.join("")}</g>`;
  return svgUrl(`0 -.5 ${bitmap.width} ${bitmap.height}`, background, content);
}

/** A save draws only the icons that are new. */
const drawn = new WeakMap<Bitmap, { colours: readonly string[]; url: string }>();

/** The picture of a sprite in a block's list, as a URL. Those far down the list show a name instead. */
export function iconOf({ id, frames, led }: Sprite, position: number, palette: readonly string[]): string {
  if (position >= MOST_DRAWN)
    return svgUrl("0 0 36 36", PAPER, `<text y="22" font-size="10" textLength="36">${id.slice(-8)}</text>`);
  const frame = frames[0]!;
  const [colours, background] = led ? [LED_COLOURS, LED_COLOURS[0]!] : [palette, PAPER];
  if (drawn.get(frame)?.colours !== colours)
    drawn.set(frame, { colours, url: drawing(frame, fullPalette(colours), background) });
  return drawn.get(frame)!.url;
}
