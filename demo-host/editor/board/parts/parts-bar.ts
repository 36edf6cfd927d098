import { html, nothing, type TemplateResult } from "lit";
import { Cable, Pencil, X } from "lucide";
import { icon, iconButton } from "makedock/lit";
import type { VirtualDevice } from "makedock/virtual-device";
import { str } from "../../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import type * as Commands from "./commands.js";
import type { ProjectParts } from "./project-parts.js";

/** Runs one of the commands, whose code is loaded by the first. */
export type PartsCommand = (use: (commands: typeof Commands) => Promise<void>) => void;

/** What goes under the board: the way to add a part, an offer of one, and what came of the last edit. */
export function renderPartsBar(
  parts: ProjectParts,
  device: VirtualDevice,
  run: PartsCommand,
): TemplateResult {
  const { offer, problem, lastEdit } = parts;
  const { version } = device;
  const error = problem || parts.failure;
  return html`<div role="status" class="parts-news">
      ${error ? html`<p class="notice error">${translated(error)}</p>` : nothing}
      ${
        offer
          ? html`<div class="notice offer">
              <p>${msg(str`This program uses a part: ${translated(offer.name)}.`)}</p>
              <button
                class="primary"
                @click=${() => run(({ takeOffer }) => takeOffer(parts, version, offer))}
              >
                ${msg("Add it")}
              </button>
              ${iconButton(X, msg("No, thanks"), () => parts.decline(offer))}
            </div>`
          : nothing
      }
    </div>
    <div class="row parts-bar">
      <button
        class="quiet add-part"
        ?disabled=${Boolean(problem)}
        @click=${() => run(({ addPart }) => addPart(parts, version))}
      >
        ${icon(Cable)}${msg("Add a part")}
      </button>
      <p role="status" class="muted">${translated(lastEdit?.message)}</p>
      ${lastEdit ? html`<button class="quiet" @click=${() => run(({ undo }) => undo(parts))}>${msg("Undo")}</button>` : nothing}
    </div>`;
}

/** A button for each part, in the slot that `<md-board>` has for it. */
export function renderPartButtons(
  parts: ProjectParts,
  device: VirtualDevice,
  run: PartsCommand,
): TemplateResult[] {
  return device.parts.map(({ id }) => {
    const change = (): void => run(({ changePart }) => changePart(parts, device.version, id));
    return html`<span class="part-tool" slot="part:${id}"
      >${iconButton(Pencil, msg(str`Change or remove ${id}`), change, { disabled: Boolean(parts.problem) })}</span
    >`;
  });
}
