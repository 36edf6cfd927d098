import { html, type TemplateResult } from "lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { ROOM_FOR_ART } from "../model/room.js";

const about = (bytes: number): string =>
  bytes < 1000 ? msg("under 1 kB") : msg(str`about ${Math.round(bytes / 1000)} kB`);

/** Says what some art takes of the board's room, beside the `others` that the program uses. */
export function renderRoom(bytes: number, others: number): TemplateResult {
  const fits = bytes + others <= ROOM_FOR_ART;
  return html`<p class="small ${fits ? "muted" : "notice warning"}" aria-live="polite">
    ${msg(str`It takes ${about(bytes)} of the ${ROOM_FOR_ART / 1000} kB or so that a micro:bit V2 has for art.`)}
    ${others > 0 ? msg(str`The program's other sprites take ${about(others)}.`) : ""}
    ${fits ? "" : msg("A program that uses all of it is unlikely to fit, so choose a smaller size.")}
  </p>`;
}
