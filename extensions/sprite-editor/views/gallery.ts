import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { theme } from "../../sdk/lit/theme.js";
import { valueOf } from "../../sdk/lit/widgets/fields.js";
import type { Artwork } from "../model/formats/jres.js";
import type { Sprite } from "../model/sprites.js";
import { matchesFilter } from "../model/tags.js";
import { LED_PALETTE } from "./painting.js";
import "./thumbnail.js";
import { styles } from "./gallery.styles.js";

const PAGE = 60;

/**
 * The editor's sprites and the pictures in the project's other files, with a filter.
 * @fires md-choose - `detail` is the sprite or the picture.
 */
@customElement("md-gallery")
export class Gallery extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) sprites: readonly Sprite[] = [];
  @property({ attribute: false }) others: Artwork[] = [];
  @property({ attribute: false }) palette: readonly string[] = [];
  @state() private filter = "";
  @state() private shown = PAGE;

  protected override render(): TemplateResult {
    const { filter, shown } = this;
    const matches = ({ name, tags }: Sprite | Artwork): boolean =>
      matchesFilter(tags, filter) || name.toLowerCase().includes(filter.trim().toLowerCase());
    const own = this.sprites.filter(matches);
    const others = this.others.filter(matches);
    return html`<div class="stack">
      <input
        type="search"
        aria-label=${msg("Filter")}
        placeholder=${msg("A name, or tags such as: flower !tile")}
        @input=${(event: Event) => (this.filter = valueOf(event))}
      />
      <div class="list">
        ${own.slice(0, shown).map((sprite) => this.#renderItem(sprite))}
        ${others.length > 0 ? html`<h3>${msg("Copy from the project's other files")}</h3>` : nothing}
        ${others.slice(0, shown).map((artwork) => this.#renderItem(artwork))}
        ${Math.max(own.length, others.length) > shown ? html`<button @click=${() => (this.shown *= 4)}>${msg("Show more")}</button>` : nothing}
        ${own.length + others.length === 0 ? html`<p class="muted">${msg("There are none to show.")}</p>` : nothing}
      </div>
    </div>`;
  }

  #renderItem(detail: Sprite | Artwork): TemplateResult {
    return html`<button
      class="item"
      title=${[detail.name, ...detail.tags].join(" ")}
      @click=${() => this.dispatchEvent(new CustomEvent("md-choose", { detail }))}
    >
      <md-thumbnail
        .bitmap=${detail.frames[0]}
        .palette=${"led" in detail ? LED_PALETTE : this.palette}
      ></md-thumbnail
      ><span>${detail.name}</span>
    </button>`;
  }
}
