// The small parts that @wokwi/elements lacks, or draws with inline styles that a strict page refuses.
import { html, svg, type TemplateResult } from "lit";

/** `strength` is how bright it looks, from 0 to 1. */
export function drawLed(paint: string, strength: number): TemplateResult {
  const body = "M23 31V19a9 9 0 0 1 18 0v12h2v4H21v-4z";
  return html`<svg viewBox="0 0 64 48">
    <g fill=${paint} opacity=${strength}>
      <circle cx="32" cy="22" r="22" opacity="0.16" />
      <circle cx="32" cy="22" r="17" opacity="0.26" />
    </g>
    <path d="M28 35v12M36 35v9" stroke="#9a9aab" stroke-width="2" stroke-linecap="round" />
    <path d=${body} fill=${paint} />
    <path d=${body} fill="#17161f" opacity=${0.55 * (1 - strength)} />
    <ellipse cx="32" cy="22" rx="4" ry="6" fill="#fff" opacity=${0.85 * strength} />
    <path
      d="M26.5 20a5.5 5.5 0 0 1 4-6"
      fill="none"
      stroke="#fff8"
      stroke-width="1.5"
      stroke-linecap="round"
    />
  </svg>`;
}

/** A push button with a cap of this paint. */
export function drawButton(paint: string, isDown: boolean): TemplateResult {
  return html`<svg viewBox="0 0 64 48" aria-hidden="true">
    <path d="M6 13h52M6 35h52" stroke="#9a9aab" stroke-width="3" stroke-linecap="round" />
    <rect x="11" y="3" width="42" height="42" rx="6" fill="#3a3946" />
    <rect x="14" y="6" width="36" height="36" rx="4" fill="#d5d5df" />
    <circle cx="32" cy="24" r="15" fill="#17161f" opacity="0.45" />
    <circle cx="32" cy=${isDown ? 24 : 22} r=${isDown ? 12 : 14} fill=${paint} />
    <circle cx="32" cy="24" r="12" fill="#17161f" opacity=${isDown ? 0.3 : 0} />
  </svg>`;
}

/** `position` is from 0 to 1. */
export function drawKnob(position: number): TemplateResult {
  return html`<svg viewBox="0 0 64 48">
    <path d="M25 42v5M32 42v5M39 42v5" stroke="#9a9aab" stroke-width="2" stroke-linecap="round" />
    <rect x="11" y="1" width="42" height="42" rx="6" fill="#1d63b8" />
    <circle cx="32" cy="22" r="17" fill="#e6e6ee" />
    <circle cx="32" cy="22" r="12" fill="#c3c3d0" />
    <path
      d="M32 21V8"
      transform="rotate(${270 * position - 135} 32 22)"
      stroke="#17161f"
      stroke-width="3"
      stroke-linecap="round"
    />
  </svg>`;
}

/** A buzzer, with waves while it sounds. */
export function drawBuzzer(isSounding: boolean): TemplateResult {
  return html`<svg viewBox="0 0 64 48">
    <path d="M28 38v9M36 38v9" stroke="#9a9aab" stroke-width="2" stroke-linecap="round" />
    <circle cx="32" cy="21" r="18" fill="#2b2a36" stroke="#595870" />
    <circle cx="32" cy="21" r="12" fill="none" stroke="#4a4958" />
    <circle cx="32" cy="21" r="3" fill="#b9b9c6" />
    <path
      class="waves"
      d="M54 13q4 8 0 16M59 9q6 12 0 24M10 13q-4 8 0 16M5 9q-6 12 0 24"
      opacity=${Number(isSounding)}
    />
  </svg>`;
}

/** A DHT11, in its blue case. */
export function drawDht11(): TemplateResult {
  const hole = (index: number): TemplateResult =>
    svg`<rect x=${22.5 + 5.2 * (index % 4)} y=${6 + 5.5 * Math.floor(index / 4)} width="3.4" height="3.4" />`;
  return html`<svg viewBox="0 0 64 48">
    <path
      d="M24.5 36v11M29.5 36v11M34.5 36v11M39.5 36v11"
      stroke="#9a9aab"
      stroke-width="1.5"
      stroke-linecap="round"
    />
    <rect x="18" y="1" width="28" height="36" rx="3" fill="#38a3f1" />
    <g fill="#0b3a63">${Array.from({ length: 20 }, (_, index) => hole(index))}</g>
  </svg>`;
}
