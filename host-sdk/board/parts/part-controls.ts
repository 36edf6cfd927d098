import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { clamp } from "../../../protocol/support/clamp.js";
import { english } from "../../../protocol/support/localize/english.js";
import { formats, translated } from "../../../protocol/support/localize/locale.js";
import { PART_TYPES, type PartTypeName } from "../../virtual-device/diagram/part-types.js";
import type { VirtualPart } from "../../virtual-device/index.js";

/** `scale` turns a control's value into what is shown. */
const SLIDERS: Record<string, { label: string; unit: string; scale?: number }> = {
  position: { label: english("Position", { desc: "Of a knob" }), unit: "%", scale: 100 },
  distance: { label: english("Distance"), unit: "cm" },
  temperature: { label: english("Temperature"), unit: "°C" },
  humidity: { label: english("Humidity"), unit: "%" },
};
const SWITCHES: Record<string, string> = {
  lineLeft: english("Left sensor on the line"),
  lineRight: english("Right sensor on the line"),
};

type Setter = (control: string, value: number) => void;

function renderSlider(part: VirtualPart, control: string, set: Setter): TemplateResult {
  const { label, unit, scale = 1 } = SLIDERS[control]!;
  const range = PART_TYPES[part.type as PartTypeName].controls[control]!;
  const shown = (value: number): number => Math.round(10 * scale * value) / 10;
  const [min, max, value] = [shown(range.min), shown(range.max), shown(Number(part.get(control)))];
  const step = shown(range.step) || 1;
  const name = translated(label);
  const take = ({ target }: Event): void => {
    const typed = (target as HTMLInputElement).valueAsNumber;
    set(control, (Number.isNaN(typed) ? value : clamp(typed, min, max)) / scale);
  };
  // A slider is too short to reach each value, so the number can be typed too. It is left alone meanwhile.
  return html`<div class="slider" title=${name}>
    <span class="name" aria-hidden="true">${name}</span>
    <input
      type="range"
      aria-label=${name}
      aria-valuetext="${value.toLocaleString(formats())} ${unit}"
      min=${min}
      max=${max}
      step=${step}
      .value=${live(String(value))}
      @input=${take}
    />
    <input
      type="number"
      aria-label="${name} (${unit})"
      min=${min}
      max=${max}
      step=${step}
      .value=${String(value)}
      @change=${(event: Event) => {
        take(event);
        (event.target as HTMLInputElement).value = String(shown(Number(part.get(control))));
      }}
    />
    <span class="unit" dir="ltr" aria-hidden="true">${unit}</span>
  </div>`;
}

function renderSwitch(part: VirtualPart, control: string, set: Setter): TemplateResult {
  const toggle = ({ target }: Event): void => set(control, Number((target as HTMLInputElement).checked));
  return html`<label class="switch"
    ><input
      type="checkbox"
      .checked=${live(Boolean(part.get(control)))}
      @change=${toggle}
    />${translated(SWITCHES[control]!)}</label
  >`;
}

/** A slider or a tick box for each of a part's controls. */
export function renderControls(part: VirtualPart, set: Setter): TemplateResult[] {
  return Object.keys(PART_TYPES[part.type as PartTypeName].controls).flatMap((control) => {
    if (control in SLIDERS) return renderSlider(part, control, set);
    return control in SWITCHES ? renderSwitch(part, control, set) : [];
  });
}
