// Laying one layer over another, in Aseprite's blend modes. Most are those of CSS. A channel runs from 0 to 1.
import { clamp } from "../../../../protocol/support/clamp.js";
import type { Point } from "../bitmap.js";
import type { Picture } from "../picture.js";

type Colour = number[];
type Blend = (under: Colour, over: Colour) => Colour;

const byChannel =
  (blend: (under: number, over: number) => number): Blend =>
  (under, over) =>
    under.map((channel, index) => clamp(blend(channel, over[index]!), 0, 1));

const screen = (under: number, over: number): number => under + over - under * over;
const hardLight = (under: number, over: number): number =>
  over < 0.5 ? 2 * under * over : screen(under, 2 * over - 1);

function softLight(under: number, over: number): number {
  if (over <= 0.5) return under - (1 - 2 * over) * under * (1 - under);
  const lifted = under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under);
  return under + (2 * over - 1) * (lifted - under);
}

const luminosity = ([red, green, blue]: Colour): number => 0.3 * red! + 0.59 * green! + 0.11 * blue!;
const saturation = (colour: Colour): number => Math.max(...colour) - Math.min(...colour);

function withLuminosity(colour: Colour, wanted: number): Colour {
  const offsets = colour.map((channel) => channel - luminosity(colour));
  // Towards grey, as far as it takes for every channel to stay in range.
  const room = offsets.map((offset) =>
    offset === 0 ? 1 : (offset < 0 ? wanted : 1 - wanted) / Math.abs(offset),
  );
  return offsets.map((offset) => wanted + offset * Math.min(1, ...room));
}

const withSaturation = (colour: Colour, wanted: number): Colour =>
  colour.map((channel) => ((channel - Math.min(...colour)) * wanted) / (saturation(colour) || 1));

/** By their numbers in the file, from 1. */
const MODES: Blend[] = Object.values<Blend>({
  multiply: byChannel((under, over) => under * over),
  screen: byChannel(screen),
  overlay: byChannel((under, over) => hardLight(over, under)),
  darken: byChannel(Math.min),
  lighten: byChannel(Math.max),
  colourDodge: byChannel((under, over) => under && under / (1 - over)),
  colourBurn: byChannel((under, over) => (under === 1 ? 1 : 1 - (1 - under) / over)),
  hardLight: byChannel(hardLight),
  softLight: byChannel(softLight),
  difference: byChannel((under, over) => Math.abs(under - over)),
  exclusion: byChannel((under, over) => under + over - 2 * under * over),
  hue: (under, over) => withLuminosity(withSaturation(over, saturation(under)), luminosity(under)),
  saturation: (under, over) => withLuminosity(withSaturation(under, saturation(over)), luminosity(under)),
  colour: (under, over) => withLuminosity(over, luminosity(under)),
  luminosity: (under, over) => withLuminosity(under, luminosity(over)),
  addition: byChannel((under, over) => under + over),
  subtract: byChannel((under, over) => under - over),
  divide: byChannel((under, over) => under && under / over),
});

/** Where and how one picture is laid over another. */
export interface Laying extends Partial<Point> {
  /** From 0 to 1. */
  opacity?: number;
  blendMode?: number;
}

const colourAt = (rgba: Uint8Array, at: number): Colour => [
  rgba[at]! / 255,
  rgba[at + 1]! / 255,
  rgba[at + 2]! / 255,
];

function layPixel(
  canvas: Uint8Array,
  at: number,
  layer: Uint8Array,
  from: number,
  alpha: number,
  blend?: Blend,
): void {
  const alphaUnder = canvas[at + 3]! / 255;
  const total = alpha + alphaUnder * (1 - alpha);
  const blended = blend?.(colourAt(canvas, at), colourAt(layer, from));
  // Where CSS goes by the lower alpha alone, Aseprite gives the blend more weight.
  const blendShare = alphaUnder * (1 + alpha * (1 - alphaUnder));
  for (let channel = 0; channel < 3; channel++) {
    const own = layer[from + channel]!;
    const over = blended ? own + (255 * blended[channel]! - own) * blendShare : own;
    canvas[at + channel] = Math.round(
      canvas[at + channel]! + ((over - canvas[at + channel]!) * alpha) / total,
    );
  }
  canvas[at + 3] = Math.round(255 * total);
}

/** Changes `canvas`. */
export function layOver(
  canvas: Picture,
  layer: Picture,
  { x = 0, y = 0, opacity = 1, blendMode = 0 }: Laying,
): void {
  for (let row = Math.max(0, -y); row < Math.min(layer.height, canvas.height - y); row++) {
    for (let column = Math.max(0, -x); column < Math.min(layer.width, canvas.width - x); column++) {
      const from = 4 * (row * layer.width + column);
      const alpha = (opacity * layer.rgba[from + 3]!) / 255;
      if (alpha > 0)
        layPixel(
          canvas.rgba,
          4 * ((y + row) * canvas.width + x + column),
          layer.rgba,
          from,
          alpha,
          MODES[blendMode - 1],
        );
    }
  }
}
