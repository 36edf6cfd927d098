import { english } from "../../../protocol/support/localize/english.js";
import { translated } from "../../../protocol/support/localize/locale.js";

/** The eye sees a light that is on for a tenth of the time as nearly half as bright. */
const GAMMA = 2.4;

/** How bright a light looks, from its share of full power. */
export const asSeen = (power: number): number => power ** (1 / GAMMA);

const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** An RGB light, given as `#rrggbb`: its colour at full power, and how bright it looks from 0 to 1. */
export function glowOf(colour: string): { hue: string; strength: number } {
  const channels = channelsOf(colour);
  const most = Math.max(...channels);
  const hue = `rgb(${channels.map((value) => Math.round((255 * value) / (most || 1))).join(" ")})`;
  return { hue, strength: asSeen(most / 255) };
}

/** The colours that an LED or a button can have, by Wokwi's names. */
export const COLOUR_NAMES = {
  red: english("red"),
  orange: english("orange"),
  yellow: english("yellow"),
  green: english("green"),
  blue: english("blue"),
  purple: english("purple"),
  white: english("white"),
};
const TURQUOISE = english("turquoise");
const OFF = english("off", { desc: "A light that is not lit", id: "light-off" });

const PAINTS = new Map([
  ["red", "#ff3b47"],
  ["orange", "#ff9a1f"],
  ["yellow", "#ffd91f"],
  ["green", "#22c55e"],
  ["blue", "#3b82ff"],
  ["purple", "#b455ff"],
]);

/** The paint for a part's `color`. A diagram may be anyone's, so it gives no more than a name or digits. */
export function paintOf(colour: unknown): string {
  const name = String(colour).toLowerCase();
  return (
    PAINTS.get(name) ?? (/^#?\w+$/.test(name) && CSS.supports("color", name) ? name : PAINTS.get("red")!)
  );
}

/** The nearest name for an RGB light's colour, for a screen reader. */
export function nameOfLight(colour: string): string {
  const channels = channelsOf(colour);
  const most = Math.max(...channels);
  if (most === 0) return translated(OFF);
  const [red, green, blue] = channels.map((value) => value / most) as [number, number, number];
  if (Math.min(red, green, blue) > 0.6) return translated(COLOUR_NAMES.white);
  const degrees = (Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI;
  const { orange, yellow, purple } = COLOUR_NAMES;
  const upTo: [number, string][] = [
    [-160, TURQUOISE],
    [-100, COLOUR_NAMES.blue],
    [-20, purple],
    [12, COLOUR_NAMES.red],
    [46, orange],
    [75, yellow],
    [160, COLOUR_NAMES.green],
    [Infinity, TURQUOISE],
  ];
  return translated(upTo.find(([limit]) => degrees < limit)![1]);
}
