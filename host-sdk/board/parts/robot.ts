import { html, svg, type TemplateResult } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { nameOfLight } from "./colours.js";
import { describePixels, drawLight } from "./lights.js";

/** What a robot shows. The wheels are from -1 to 1. */
export interface RobotState {
  left: number;
  right: number;
  lightLeft: string;
  lightRight: string;
  pixels: readonly string[];
}

const BODIES: Record<string, { outline: string; paint: string; rim: string }> = {
  maqueen: {
    outline: "M22 104V42q0-24 38-24t38 24v62q0 8-8 8H30q-8 0-8-8z",
    paint: "#23222e",
    rim: "#f5c21b",
  },
  cutebot: { outline: "M22 72q0-54 38-54t38 54q0 40-38 40T22 72z", paint: "#12386b", rim: "#38a3f1" },
};
const PIXEL_PLACES: Record<number, [number, number][]> = {
  2: [
    [39, 98],
    [81, 98],
  ],
  4: [
    [31, 55],
    [31, 102],
    [89, 102],
    [89, 55],
  ],
};
/** At full speed, the tread moves on by one groove in this time. */
const GROOVE_SECONDS = 0.12;

function drawWheel(x: number, speed: number, rim: string): TemplateResult {
  const motion = `animation-duration: ${GROOVE_SECONDS / (Math.abs(speed) || 1)}s; animation-direction: ${speed < 0 ? "reverse" : "normal"}`;
  const length = 8 + 16 * Math.abs(speed);
  return svg`<g transform="translate(${x} 80)">
    <rect x=${x < 60 ? 6 : -12} y="-11" width="6" height="22" rx="2" fill=${rim} />
    <rect x="-8" y="-21" width="16" height="42" rx="5" fill="#17161f" stroke="#595870" />
    <path class="tread ${speed ? "turning" : ""}" d="M0-18v36" .style=${motion} />
    <path class="waves" opacity=${Number(speed !== 0)} transform="translate(0 ${speed < 0 ? -26 - length : -26}) scale(1 ${speed < 0 ? -1 : 1})"
      d="M0 0v${-length}m-5 5l5-5l5 5" />
  </g>`;
}

/** A robot from above, facing up. `lines` says which of its line sensors are on the line. */
export function drawRobot(type: string, state: RobotState, lines: boolean[]): TemplateResult {
  const { outline, paint, rim } = BODIES[type]!;
  const places = PIXEL_PLACES[state.pixels.length] ?? [];
  return html`<svg viewBox="0 0 120 116" aria-hidden="true">
    ${drawWheel(10, state.left, rim)}${drawWheel(110, state.right, rim)}
    <path d=${outline} fill=${paint} stroke=${rim} stroke-width="1.5" />
    <g fill="#c3c3d0" stroke="#7c7c98">
      <rect x="42" y="4" width="14" height="14" rx="2" />
      <rect x="64" y="4" width="14" height="14" rx="2" />
    </g>
    <rect x="38" y="16" width="44" height="5" rx="2" fill="#1d63b8" />
    ${drawLight(state.lightLeft, 38, 38, 5)}${drawLight(state.lightRight, 82, 38, 5)}
    ${lines.map((isOn, side) => svg`<rect x=${51 + 10 * side} y="29" width="8" height="11" rx="2" fill=${isOn ? "#000" : "#fff"} stroke="#b9b9c6" />`)}
    <rect x="38" y="50" width="44" height="7" rx="2" fill="#000" stroke="#d9ac3d" />
    <rect x="45" y="64" width="30" height="38" rx="4" fill="#3a3946" />
    <path d="M52.5 69v28M60 69v28M67.5 69v28" stroke="#7c7c98" stroke-width="5" stroke-linecap="round" />
    ${places.map(([x, y], index) => drawLight(state.pixels[index]!, x, y, 3.5))}
  </svg>`;
}

/** Where the wheels take the robot. */
export function describeMotion({ left, right }: RobotState): string {
  if (left === 0 && right === 0) return msg("Standing still");
  if (left === right) return left > 0 ? msg("Going forward") : msg("Going backward");
  return left < right ? msg("Turning left") : msg("Turning right");
}

/** For a screen reader. The wheels are in words beside the drawing. */
export function describeLights({ lightLeft, lightRight, pixels }: RobotState): string {
  const [left, right] = [lightLeft, lightRight].map(nameOfLight);
  return `${msg(str`Left light: ${left}. Right light: ${right}.`)} ${describePixels(pixels)}`;
}
