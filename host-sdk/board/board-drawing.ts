import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, Menu } from "lucide";
import { icon } from "../../extensions/sdk/lit/widgets/icon.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { msg, translated } from "../../protocol/support/localize/locale.js";
import type { BoardState } from "./board-state.js";
import { holdButton } from "./hold-button.js";
import { painting } from "./painting.js";

const DARK = Array<number>(25).fill(0);
const PINS = ["P0", "P1", "P2"] as const;
const SHIELD_BUTTONS = [
  ["left", english("Shield button Left"), ArrowLeft],
  ["up", english("Shield button Up"), ArrowUp],
  ["down", english("Shield button Down"), ArrowDown],
  ["right", english("Shield button Right"), ArrowRight],
  ["menu", english("Shield button Menu"), Menu],
  ["b", english("Shield button B")],
  ["a", english("Shield button A")],
] as const;

const renderLight = (brightness: number): TemplateResult => html`<i .style=${`--on: ${brightness}`}></i>`;

/** For a screen reader, which would spell out the picture's signs. */
function inWords(leds: readonly number[]): string {
  const rows = [0, 1, 2, 3, 4].flatMap((row) => {
    const lit = [1, 2, 3, 4, 5].filter((column) => leds[5 * row + column - 1]! > 0);
    if (lit.length === 5) return msg(str`Row ${row + 1}: all.`);
    return lit.length > 0
      ? msg(str`Row ${row + 1}: ${lit.join(", ")}.`, { desc: "The columns of its lit LEDs" })
      : [];
  });
  return rows.join(" ") || msg("All are off.");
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
    ${device.version === "V2" ? holdButton(holds, "logo", msg("Touch the logo"), logo) : logo}
    ${holdButton(holds, "A", msg("Button A"), "A")}
    <div class="leds" role="img" aria-label=${msg(str`LEDs: ${picture}`)} aria-describedby="lit">
      ${leds.map(renderLight)}
    </div>
    <span id="lit" hidden>${inWords(leds)}</span>
    ${holdButton(holds, "B", msg("Button B"), "B")}
    <div class="edge">
      ${PINS.map((pin) => renderPin(board, pin))}<span aria-hidden="true">3V</span
      ><span aria-hidden="true">GND</span>
    </div>
  </div>`;
}

function renderPin({ holds, shown }: BoardState, pin: (typeof PINS)[number]): TemplateResult {
  const output = shown.pins?.[pin];
  const label =
    output === undefined
      ? msg(str`Touch pin ${pin[1]}`)
      : msg(str`Touch pin ${pin[1]}, which puts out ${output}`);
  return holdButton(
    holds,
    pin,
    label,
    html`${pin[1]}${output === undefined ? nothing : renderLight(output / 1023)}`,
  );
}

/** The display shield's screen and buttons. */
export function renderShield({ holds, shown: { screen } }: BoardState): TemplateResult {
  return html`<div class="shield">
    <canvas
      role="img"
      aria-label=${msg("The shield's screen")}
      ${guard([screen], () => painting(screen))}
    ></canvas>
    <div class="keys">
      ${SHIELD_BUTTONS.map(([name, label, shapes]) => holdButton(holds, name, translated(label), shapes ? icon(shapes) : name.toUpperCase()))}
    </div>
  </div>`;
}
