import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Menu } from "lucide";
import { icon } from "../../extensions/sdk/lit/widgets/icon.js";
import type { BoardState } from "./board-state.js";
import { holdButton } from "./hold-button.js";

const DARK = Array<number>(25).fill(0);
const PINS = ["P0", "P1", "P2"] as const;
const SHIELD_BUTTONS = [
  ["left", "Left", ArrowLeft],
  ["up", "Up", ArrowUp],
  ["down", "Down", ArrowDown],
  ["right", "Right", ArrowRight],
  ["menu", "Menu", Menu],
  ["b", "B"],
  ["a", "A"],
] as const;

const renderLight = (brightness: number): TemplateResult => html`<i .style=${`--on: ${brightness}`}></i>`;

/** For a screen reader, which would spell out the picture's signs. */
function inWords(leds: readonly number[]): string {
  const rows = [0, 1, 2, 3, 4].flatMap((row) => {
    const lit = [1, 2, 3, 4, 5].filter((column) => leds[5 * row + column - 1]! > 0);
    return lit.length > 0 ? `Row ${row + 1}: ${lit.length === 5 ? "all" : lit.join(", ")}.` : [];
  });
  return rows.join(" ") || "All are off.";
}

/** The micro:bit itself, with what can be pressed and touched on it. */
export function renderBoard(board: BoardState): TemplateResult {
  const { device, shown, inputs, holds } = board;
  const { roll, pitch } = inputs.values;
  const leds = shown.leds ?? DARK;
  const picture = leds
    .map((on, index) => (index > 0 && index % 5 === 0 ? " " : "") + (on > 0 ? "#" : "."))
    .join("");
  const logo = html`<span class="logo"></span>`;
  return html`<div class="board" .style=${`transform: rotateY(${roll / 3}deg) rotateX(${-pitch / 3}deg)`}>
    ${device.version === "V2" ? holdButton(holds, "logo", "Touch the logo", logo) : logo}
    ${holdButton(holds, "A", "Button A", "A")}
    <div class="leds" role="img" aria-label="LEDs: ${picture}" aria-describedby="lit">
      ${leds.map(renderLight)}
    </div>
    <span id="lit" hidden>${inWords(leds)}</span>
    ${holdButton(holds, "B", "Button B", "B")}
    <div class="edge">
      ${PINS.map((pin) => renderPin(board, pin))}<span aria-hidden="true">3V</span
      ><span aria-hidden="true">GND</span>
    </div>
  </div>`;
}

function renderPin({ holds, shown }: BoardState, pin: (typeof PINS)[number]): TemplateResult {
  const output = shown.pins?.[pin];
  const label = `Touch pin ${pin[1]}${output === undefined ? "" : `, which puts out ${output}`}`;
  return holdButton(
    holds,
    pin,
    label,
    html`${pin[1]}${output === undefined ? nothing : renderLight(output / 1023)}`,
  );
}

/** The display shield's screen and buttons. */
export function renderShield({ holds, shown: { screen } }: BoardState): TemplateResult {
  const paint = (element?: Element): void => {
    const canvas = element as HTMLCanvasElement | undefined;
    if (!canvas || !screen) return;
    const { width, height, rgba } = screen;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext("2d")?.putImageData(new ImageData(rgba, width, height), 0, 0);
  };
  return html`<div class="shield">
    <canvas role="img" aria-label="The shield's screen" ${guard([screen], () => ref(paint))}></canvas>
    <div class="keys">
      ${SHIELD_BUTTONS.map(([name, label, shapes]) => holdButton(holds, name, `Shield button ${label}`, shapes ? icon(shapes) : label))}
    </div>
  </div>`;
}
