import { html, nothing, type TemplateResult } from "lit";
import type { LoadedLanguage } from "../../protocol/support/localize/catalogue.js";
import { english } from "../../protocol/support/localize/english.js";
import { msg, translated } from "../../protocol/support/localize/locale.js";
import type { DiagramRemark } from "../virtual-device/index.js";
import type { BoardState } from "./board-state.js";
import { controlOfPart } from "./controls.js";

const NOT_LOADED = english(
  "The parts run, but their drawings could not be loaded. Reload the page to see them.",
);

let loading: Promise<unknown> | undefined;
let hasFailed = false;

/** The parts and what there is to say of their wiring. Their drawings are loaded when a board first has any. */
export function renderParts(
  board: BoardState,
  language: LoadedLanguage | undefined,
  redraw: () => void,
): TemplateResult | typeof nothing {
  const { parts, remarks } = board.device;
  if (parts.length === 0 && remarks.length === 0) return nothing;
  loading ??= import("./parts/parts-view.js").catch((error: unknown) => {
    console.error(error);
    hasFailed = true;
    redraw();
  });
  const isAboutShield = ({ kind }: DiagramRemark): boolean => kind === "shield";
  const warnings = remarks.filter((remark) => !isAboutShield(remark)).map(({ message }) => message);
  const slots = parts.map(({ id }) => controlOfPart(id));
  return html`<div class="parts" role="group" aria-label=${msg("Parts")} tabindex="0">
    ${[...(hasFailed ? [NOT_LOADED] : []), ...warnings].map((text) => html`<p class="notice warning">${translated(text)}</p>`)}
    <md-board-parts .board=${board} .language=${language}
      >${slots.map((name) => html`<slot name=${name} slot=${name}></slot>`)}</md-board-parts
    >
    ${remarks.filter(isAboutShield).map(({ message }) => html`<p class="muted" part="shield-remark">${translated(message)}</p>`)}
  </div>`;
}
