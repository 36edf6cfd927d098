import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Trash2 } from "lucide";
import { iconButton, theme } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { Subscription } from "../../../protocol/support/page/subscription.js";
import { AttemptingElement } from "../widgets/attempting-element.js";
import { configOf } from "../app/catalogue.js";
import { styles } from "../widgets/dialog-list.styles.js";
import type { FilesByPath } from "../app/files/disk.js";
import { renderPickers } from "../widgets/pickers.js";
import { downloadsIn } from "./dropped-libraries.js";
import type { LibraryStore, ListedLibrary } from "./library-store.js";
import type { StoredLibrary } from "./stored-library.js";

const ownStyles = css`
  :host {
    padding-top: 12px;
    border-top: 1px solid var(--md-border);
  }
  h3 {
    white-space: nowrap;
    font-size: 1rem;
  }
  ul {
    max-height: 22vh;
  }
  span {
    min-width: 0;
    overflow-wrap: anywhere;
  }
`;

function describe({ library, isServed }: ListedLibrary): string {
  if (!library) return msg("It is damaged, or was added by a newer MakeDock.");
  const [top, ...inside] = library.copies;
  const more = inside.length > 0 ? msg(str`${inside.length} more in its folders`) : "";
  return [isServed && msg("From this server"), configOf(top.files).description, more]
    .filter(Boolean)
    .join(" · ");
}

/**
 * Lists the libraries that serve every project, and adds and removes them.
 * @fires md-use - The user wants the package `name` in the open project, or no longer: `{ name, wanted }`.
 */
@customElement("md-library-list")
export class LibraryList extends AttemptingElement {
  static override styles = [theme, styles, ownStyles];

  /** Where they are kept. */
  @property({ attribute: false }) store!: LibraryStore;
  /** The names that the open project depends on. */
  @property({ attribute: false }) used: string[] = [];
  @state() private listed: ListedLibrary[] = [];
  @state() private removed?: { title: string; library?: StoredLibrary };

  constructor() {
    super();
    new Subscription(
      this,
      () => this.store,
      (store) => {
        const read = (): void => void store.list().then((listed) => (this.listed = listed), this.report);
        read();
        return store.events.on("change", read);
      },
    );
  }

  async #add(files: FilesByPath): Promise<void> {
    const [found, unreadable] = await downloadsIn(files);
    const isEmpty = found.length + unreadable.length === 0;
    this.failure = isEmpty
      ? english("There is no pxt.json in it, so it is not a MakeCode library.")
      : unreadable.join(" ");
    await this.store.add(found);
  }

  async #remove({ title, library }: ListedLibrary): Promise<void> {
    await this.store.remove(title);
    this.removed = { title, library };
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>("[role=status] button")?.focus();
  }

  async #restore(library: StoredLibrary): Promise<void> {
    await this.store.add([library]);
    this.removed = undefined;
  }

  protected override render(): TemplateResult {
    const zips = { text: msg("Zip"), label: msg("Add a library's zip"), accept: ".zip", multiple: true };
    return html`<div class="row">
        <h3 class="spacer">${msg("Libraries")}</h3>
        ${renderPickers(zips, msg("Add a library's folder"), (files) => this.attempt(this.#add(files)))}
      </div>
      ${this.renderFailure()} ${this.#renderRemoved()}
      ${
        this.listed.length > 0
          ? html`<ul aria-label=${msg("Your libraries")}>
              ${this.listed.map((listed) => this.#renderRow(listed))}
            </ul>`
          : html`<small>
              ${msg("On a library's GitHub page, choose Code and then Download ZIP. Drop that on this page, and it serves every project with no internet.")}
            </small>`
      }`;
  }

  #renderRemoved(): TemplateResult | typeof nothing {
    if (!this.removed) return nothing;
    const { title, library } = this.removed;
    return html`<div class="notice row" role="status">
      <span class="spacer">${msg(str`${title} was removed.`)}</span>
      ${library ? html`<button @click=${() => this.attempt(this.#restore(library))}>${msg("Undo")}</button>` : nothing}
    </div>`;
  }

  #renderRow(listed: ListedLibrary): TemplateResult {
    const { title, library, isServed } = listed;
    const name = library && configOf(library.copies[0].files).name;
    const use = ({ target }: Event): boolean =>
      this.dispatchEvent(
        new CustomEvent("md-use", { detail: { name, wanted: (target as HTMLInputElement).checked } }),
      );
    return html`<li>
      <label>
        <input
          type="checkbox"
          ?disabled=${!name}
          .checked=${live(this.used.includes(name ?? ""))}
          @change=${use}
        />
        <span>${title}<small>${describe(listed)}</small></span>
      </label>
      ${isServed ? nothing : iconButton(Trash2, msg(str`Remove ${title}`), () => this.attempt(this.#remove(listed)))}
    </li>`;
  }
}
