import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { MoveHorizontal, MoveVertical, type IconNode } from "lucide";
import { icon } from "../../extensions/sdk/lit/widgets/icon.js";
import { msg, translated } from "../../protocol/support/localize/locale.js";
import type { BoardState } from "./board-state.js";
import { DIALS, UNWIRED, type Dial, type DialName } from "./inputs.js";

const TILTS: Partial<Record<DialName, IconNode>> = { roll: MoveHorizontal, pitch: MoveVertical };

/** A slider for each input. A small panel shows only the tilts and the one that is `chosen` in its menu. */
export function renderDials(
  board: BoardState,
  chosen: DialName,
  onChange: (chosen: DialName) => void,
): TemplateResult {
  const dials = (Object.entries(DIALS) as [DialName, Dial][]).filter(
    ([, { v2Only }]) => !v2Only || board.device.version === "V2",
  );
  const inMenu = dials.filter(([name]) => !TILTS[name]);
  const third = inMenu.some(([name]) => name === chosen) ? chosen : "temperature";

  const renderDial = ([name, dial]: [DialName, Dial]): TemplateResult => {
    const { min, max, unit = "" } = dial;
    const label = translated(dial.label);
    const value = board.inputs.values[name];
    const text =
      min === UNWIRED && value === UNWIRED
        ? msg("none", { desc: "No wire is on the pin" })
        : `${value}${unit}`;
    const slide = ({ target }: Event): void => {
      board.inputs.set(name, (target as HTMLInputElement).valueAsNumber);
      onChange(chosen);
    };
    const tilt = TILTS[name];
    // The drawing is never mirrored, and tilts the way that its slider moves.
    return html`<label class="dial ${tilt ? "tilt" : ""} ${name === third ? "chosen" : ""}" title=${label}>
      ${tilt ? icon(tilt) : nothing}<span class="name">${label}</span>
      <input
        type="range"
        dir=${name === "roll" ? "ltr" : nothing}
        aria-label=${label}
        aria-valuetext=${text}
        min=${min}
        max=${max}
        .value=${live(String(value))}
        @input=${slide}
      />
      <span class="value" aria-hidden="true"><bdi>${text}</bdi></span>
    </label>`;
  };

  return html`<div class="dials">
    ${dials.filter(([name]) => TILTS[name]).map(renderDial)}
    <select
      aria-label=${msg("Input to set")}
      @change=${({ target }: Event) => onChange((target as HTMLSelectElement).value as DialName)}
    >
      ${inMenu.map(([name, { label }]) => html`<option value=${name} .selected=${name === third}>${translated(label)}</option>`)}
    </select>
    ${inMenu.map(renderDial)}
  </div>`;
}
