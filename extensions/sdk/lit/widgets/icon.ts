import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";

/** The SVG elements that draw an icon on a 24 × 24 grid, as the `lucide` package exports them. */
type IconShapes = readonly (readonly [
  tag: string,
  attributes: Record<string, string | number | undefined>,
])[];

function draw([tag, attributes]: IconShapes[number]): SVGElement {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/**
 * A decorative icon in the colour of the text.
 * @example html`<button>${icon(Zap)} Flash</button>`
 */
export function icon(shapes: IconShapes): TemplateResult {
  return html`<svg
    class="icon"
    viewBox="0 0 24 24"
    aria-hidden="true"
    fill="none"
    stroke="currentColor"
    stroke-width="2"
    stroke-linecap="round"
    stroke-linejoin="round"
  >
    ${guard([shapes], () => shapes.map(draw))}
  </svg>`;
}

/**
 * A button that shows only an icon, and so names itself in a tooltip.
 * @example iconButton(Trash2, "Delete", () => this.remove(), { disabled: isEmpty })
 */
export function iconButton(
  shapes: IconShapes,
  label: string,
  onClick: () => unknown,
  { pressed, disabled = false }: { pressed?: boolean; disabled?: boolean } = {},
): TemplateResult {
  return html`<button
    class="quiet icon-only"
    aria-label=${label}
    title=${label}
    aria-pressed=${pressed ?? nothing}
    ?disabled=${disabled}
    @click=${() => onClick()}
  >
    ${icon(shapes)}
  </button>`;
}
