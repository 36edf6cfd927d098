import { html } from "lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { valueOf } from "../../sdk/lit/widgets/fields.js";
import { showForm } from "./form.js";
import "./gallery.js";
import type { Artwork } from "../model/formats/jres.js";
import type { Sprite } from "../model/sprites.js";

/** Gives the picture that the user chose, or the kind of sprite to make. */
export async function showGallery(
  sprites: readonly Sprite[],
  others: Artwork[],
  palette: readonly string[],
  offersLeds: boolean,
): Promise<Sprite | Artwork | "led" | "colour" | undefined> {
  const chosen = new AbortController();
  const kind = await showDialog<"led" | "colour" | undefined>({
    heading: msg("Sprites"),
    body: html`<md-gallery
      .sprites=${sprites}
      .others=${others}
      .palette=${palette}
      @md-choose=${({ detail }: CustomEvent) => chosen.abort(detail)}
    ></md-gallery>`,
    buttons: [
      { label: msg("Close"), value: undefined },
      ...(offersLeds ? [{ label: msg("New LED picture"), value: "led" as const }] : []),
      { label: msg("New sprite"), value: "colour", kind: "primary" },
    ],
    signal: chosen.signal,
  });
  return kind ?? (chosen.signal.reason as Sprite | Artwork | undefined);
}

/** Shows a literal to copy. `kind` says what can be pasted, and `use` gets the text if the user has changed it. */
export function editAsText(literal: string, advice: string, use: (text: string) => void): Promise<void> {
  let text = literal;
  return showForm(msg("As text"), {
    content: () =>
      html`<p class="muted">${advice}</p>
        <textarea
          data-first
          rows="12"
          dir="ltr"
          wrap="off"
          spellcheck="false"
          aria-label=${msg("Literal")}
          .value=${literal}
          @input=${(event: Event) => (text = valueOf(event))}
        ></textarea>`,
    actions: () => [
      { label: msg("Close") },
      { label: msg("Use this text"), kind: "primary", run: () => text !== literal && use(text) },
    ],
  });
}
