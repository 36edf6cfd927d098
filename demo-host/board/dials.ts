import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { MoveHorizontal, MoveVertical } from "lucide";
import { icon } from "makedock/lit";
import type { BenchBoard } from "./bench-board.js";
import { DIALS, UNWIRED, type Dial, type DialName } from "./inputs.js";

const TILTS: DialName[] = ["roll", "pitch"];

/** The two tilts, and one more slider for whichever other input is `chosen`. */
export function renderDials(
  board: BenchBoard,
  chosen: DialName,
  onChange: (chosen: DialName) => void,
): TemplateResult {
  const others = (Object.entries(DIALS) as [DialName, Dial][]).filter(
    ([name, { v2Only }]) => !TILTS.includes(name) && (!v2Only || board.device.version === "V2"),
  );
  const third = others.some(([name]) => name === chosen) ? chosen : "temperature";

  const renderDial = (name: DialName, heading: unknown): TemplateResult => {
    const { label, min, max, unit = "" }: Dial = DIALS[name];
    const value = board.inputs.values[name];
    const text = min === UNWIRED && value === UNWIRED ? "none" : `${value}${unit}`;
    const slide = ({ target }: Event): void => {
      board.inputs.set(name, (target as HTMLInputElement).valueAsNumber);
      onChange(chosen);
    };
    return html`<div class="dial">
      ${heading}
      <input
        type="range"
        aria-label=${label}
        title=${label}
        aria-valuetext=${text}
        min=${min}
        max=${max}
        .value=${live(String(value))}
        @input=${slide}
      />
      <span class="value" aria-hidden="true">${text}</span>
    </div>`;
  };

  const menu = html`<select
    aria-label="Input to set"
    @change=${({ target }: Event) => onChange((target as HTMLSelectElement).value as DialName)}
  >
    ${others.map(([name, { label }]) => html`<option value=${name} .selected=${name === third}>${label}</option>`)}
  </select>`;
  return html`<div class="dials">
    ${renderDial("roll", icon(MoveHorizontal))} ${renderDial("pitch", icon(MoveVertical))}
    ${renderDial(third, menu)}
  </div>`;
}
