import { html, svg, type TemplateResult } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { glowOf, nameOfLight } from "./colours.js";

const LONGEST_ROW = 20;
const RUNS_IN_WORDS = 8;

/** One RGB light with its glow, for inside an `<svg>`. */
export function drawLight(colour: string, x: number, y: number, radius: number): TemplateResult {
  const { hue, strength } = glowOf(colour);
  return svg`<circle cx=${x} cy=${y} r=${radius} fill="#4a4958" />
    <g fill=${hue} opacity=${strength}>
      <circle cx=${x} cy=${y} r=${1.6 * radius} opacity="0.3" />
      <circle cx=${x} cy=${y} r=${radius} />
    </g>`;
}

/** A strip, cut into rows of one length. */
export function drawStrip(pixels: readonly string[]): TemplateResult {
  const rows = Math.ceil(pixels.length / LONGEST_ROW) || 1;
  const columns = Math.ceil(pixels.length / rows);
  const [width, height] = [10 * columns + 4, 10 * rows + 4];
  const place = (index: number): [number, number] => [
    7 + 10 * (index % columns),
    7 + 10 * Math.floor(index / columns),
  ];
  return html`<svg
    viewBox="0 0 ${width} ${height}"
    aria-hidden="true"
    .style=${`max-width: ${2.6 * width}px`}
  >
    <rect width=${width} height=${height} rx="3" fill="#17161f" />
    ${pixels.map((colour, index) => drawLight(colour, ...place(index), 3.1))}
  </svg>`;
}

/** A ring, whose first pixel is at the top. */
export function drawRing(pixels: readonly string[]): TemplateResult {
  const radius = Math.min(5, 100 / pixels.length);
  const drawPixel = (colour: string, index: number): TemplateResult => {
    const angle = (2 * Math.PI * index) / pixels.length;
    return drawLight(colour, 40 * Math.sin(angle), -40 * Math.cos(angle), radius);
  };
  return html`<svg viewBox="-50 -50 100 100" aria-hidden="true">
    <circle r="40" fill="none" stroke="#17161f" stroke-width="18" />
    ${pixels.map(drawPixel)}
  </svg>`;
}

/** For a screen reader: the colours from the first pixel on, with neighbours of one colour together. */
export function describePixels(pixels: readonly string[]): string {
  const runs: { name: string; first: number; last: number }[] = [];
  for (const [index, name] of pixels.map(nameOfLight).entries()) {
    const run = runs.at(-1);
    if (run?.name === name) run.last++;
    else runs.push({ name, first: index, last: index });
  }
  const sentences = runs
    .slice(0, RUNS_IN_WORDS)
    .map(({ name, first, last }) =>
      first === last ? msg(str`Pixel ${first}: ${name}.`) : msg(str`Pixels ${first} to ${last}: ${name}.`),
    );
  return sentences.join(" ") + (runs.length > RUNS_IN_WORDS ? " …" : "");
}
