import { html, svg, type SVGTemplateResult, type TemplateResult } from "lit";

const picture = (parts: SVGTemplateResult): TemplateResult =>
  html`<svg class="picture" viewBox="0 0 72 48" aria-hidden="true">${parts}</svg>`;

const codeLines = svg`<path class="faint" d="M7 15h14M7 22h18M11 29h11M7 36h8" />`;

/** The picture on the welcome card about charting. */
export const chartPicture = picture(svg`${codeLines}
  <path class="faint" d="M32 9v30h34" />
  <path d="M36 28c4-22 8-14 11-4s7 14 10 2 5-14 8-12" />`);

/** The picture on the welcome card about writing an extension. */
export const extensionPicture = picture(svg`${codeLines}
  <path class="filled" d="M40 15h7a4.5 4.5 0 1 1 9 0h7v7a4.5 4.5 0 1 0 0 9v7H40v-7a4.5 4.5 0 1 1 0-9z" />`);

/** The picture on the welcome card about embedding. */
export const embeddingPicture =
  picture(svg`<path class="faint" d="M1 11h70M6 6h1M11 6h1M16 6h1M7 20h18M7 27h13M7 34h16" />
  <rect class="filled" x="34" y="16" width="32" height="26" rx="3" />
  <path d="m46 24-5 5 5 5m8-10 5 5-5 5" />`);
