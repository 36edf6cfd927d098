import { css, html, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Project } from "makedock/host";
import { theme } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { AttemptingElement } from "../widgets/attempting-element.js";
import { configOf } from "../app/catalogue.js";
import { styles } from "../widgets/dialog-list.styles.js";
import type { FilesByPath } from "../app/files/disk.js";
import { renderPickers } from "../widgets/pickers.js";
import { downloadsIn } from "../libraries/dropped-libraries.js";
import type { LibraryStore } from "../libraries/library-store.js";
import { adding, additionFor, nameIn, type Addition } from "./adding.js";
import type { ApprovedPages } from "./approved-pages.js";

const ownStyles = css`
  h3 {
    margin: 8px 0 0;
    font-size: 1rem;
  }
  li > :first-child {
    display: block;
    padding-inline: 0;
    overflow-wrap: anywhere;
  }
  ul {
    max-height: 26vh;
  }
`;

/**
 * Adds somebody else's extension to the project, and lists the pages that the user has approved.
 * @fires md-added - The package whose name is the `detail` is now in the project.
 */
@customElement("md-add-extension")
export class AddExtension extends AttemptingElement {
  static override styles = [theme, styles, ownStyles];

  @property({ attribute: false }) project!: Project;
  @property({ attribute: false }) libraries!: LibraryStore;
  @property({ attribute: false }) approved!: ApprovedPages;
  /** The names of the packages that the demo has itself. */
  @property({ attribute: false }) taken: readonly string[] = [];
  /** Resolves to false if a frame of this page has unsaved work that the user would keep. */
  @property({ attribute: false }) mayRevoke!: (url: string) => Promise<boolean>;

  async #add(addition: Addition): Promise<void> {
    await this.project.update((files) => adding(files, addition));
    this.dispatchEvent(new CustomEvent("md-added", { detail: addition.name }));
  }

  async #addAddress(typed: string): Promise<void> {
    const addition = additionFor(typed);
    await this.#add({ ...addition, name: nameIn(await this.project.files(), addition, this.taken) });
  }

  async #addFiles(files: FilesByPath): Promise<void> {
    const [found, unreadable] = await downloadsIn(files);
    const configs = found.flatMap(({ copies }) => copies.map((copy) => configOf(copy.files)));
    if (configs.length === 0)
      throw new Error(unreadable[0] ?? english("There is no pxt.json in it, so it is not a package."));
    const { name, extension } = configs.find((config) => config.extension?.url) ?? {};
    if (!name)
      throw new Error(
        english("Its pxt.json names no extension's page. Add a library under Libraries instead."),
      );
    if (this.taken.includes(name))
      throw new Error(
        english(str`The editor has a package named ${name} already. Rename it in its pxt.json.`),
      );
    if (!/^https?:\/\//i.test(String(extension?.url)))
      throw new Error(
        english(
          str`Its page, ${extension?.url}, is not on the web. To open it from its folder, run: makedock dev FOLDER`,
        ),
      );
    await this.libraries.add(found);
    await this.#add({ name, version: "*" });
  }

  async #revoke(url: string): Promise<void> {
    if (await this.mayRevoke(url)) this.approved.revoke(url);
    this.requestUpdate();
  }

  readonly #onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const typed = new FormData(event.target as HTMLFormElement).get("address") as string;
    this.attempt(this.#addAddress(typed));
  };

  protected override render(): TemplateResult {
    const zip = { text: msg("Zip"), label: msg("Add an extension's zip"), accept: ".zip" };
    return html`<label for="address">${msg("The address of its page, or of its repository on GitHub")}</label>
      <form class="row" @submit=${this.#onSubmit}>
        <input
          id="address"
          class="spacer"
          name="address"
          inputmode="url"
          placeholder="https://"
          dir="ltr"
          spellcheck="false"
          autocapitalize="off"
        />
        <button class="primary">${msg("Add")}</button>
      </form>
      <div class="row">
        <span class="spacer">${msg("Or its package")}</span>
        ${renderPickers(zip, msg("Add an extension's folder"), (files) => this.attempt(this.#addFiles(files)))}
      </div>
      ${this.renderFailure()}
      <h3>${msg("Approved pages")}</h3>
      ${this.approved.list.length > 0 ? this.#renderApproved() : html`<small>${msg("None yet. You are asked before anybody else's page is loaded.")}</small>`}`;
  }

  #renderApproved(): TemplateResult {
    return html`<ul aria-label=${msg("Approved pages")}>
      ${this.approved.list.map(
        ({ url, title }) =>
          html`<li>
            <span>${title}<small>${url}</small></span>
            <button
              aria-label=${msg(str`Take back the approval of ${title}`)}
              @click=${() => this.#revoke(url)}
            >
              ${msg("Take back")}
            </button>
          </li>`,
      )}
    </ul>`;
  }
}
