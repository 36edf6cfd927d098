import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { FolderInput, Trash2, Upload } from "lucide";
import { icon, iconButton, pickFiles, theme } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { configOf } from "../app/catalogue.js";
import { styles } from "../app/dialog-list.styles.js";
import { byPath, pickFolder } from "../app/disk.js";
import { downloadsIn } from "./dropped-libraries.js";
import type { LibraryStore, ListedLibrary } from "./library-store.js";
import type { StoredLibrary } from "./stored-library.js";

const ownStyles = css`
  :host {
    padding-top: 12px;
    border-top: 1px solid var(--md-border);
  }
  h3 {
    margin: 0;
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
export class LibraryList extends LocalizedElement {
  static override styles = [theme, styles, ownStyles];

  /** Where they are kept. */
  @property({ attribute: false }) store!: LibraryStore;
  /** The names that the open project depends on. */
  @property({ attribute: false }) used: string[] = [];
  @state() private listed: ListedLibrary[] = [];
  @state() private failure = "";
  @state() private removed?: { title: string; library?: StoredLibrary };
  readonly #read = (): void => void this.#attempt(async () => void (this.listed = await this.store.list()));

  override connectedCallback(): void {
    super.connectedCallback();
    this.store.addEventListener("change", this.#read);
    this.#read();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.store.removeEventListener("change", this.#read);
  }

  #attempt(work: () => Promise<void>): Promise<unknown> {
    return work().catch(({ message }: Error) => (this.failure = message));
  }

  async #add(picking: Promise<File[]>): Promise<void> {
    const files = await picking;
    if (files.length === 0) return;
    const [found, unreadable] = await downloadsIn(byPath(files));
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
    const pickZips = (): Promise<File[]> => pickFiles({ accept: ".zip", multiple: true });
    return html`<div class="row">
        <h3 class="spacer">${msg("Libraries")}</h3>
        <button
          aria-label=${msg("Add a library's zip")}
          @click=${() => this.#attempt(() => this.#add(pickZips()))}
        >
          ${icon(Upload)}${msg("Zip")}
        </button>
        <button
          aria-label=${msg("Add a library's folder")}
          @click=${() => this.#attempt(() => this.#add(pickFolder()))}
        >
          ${icon(FolderInput)}${msg("Folder")}
        </button>
      </div>
      ${this.failure ? html`<p class="notice error" role="alert">${translated(this.failure)}</p>` : nothing}
      ${this.#renderRemoved()}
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
      ${library ? html`<button @click=${() => this.#attempt(() => this.#restore(library))}>${msg("Undo")}</button>` : nothing}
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
      ${isServed ? nothing : iconButton(Trash2, msg(str`Remove ${title}`), () => this.#attempt(() => this.#remove(listed)))}
    </li>`;
  }
}
