import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { ExtensionHost, Project } from "makedock/host";
import { theme } from "makedock/lit";
import { editConfig } from "makedock/project";
import { translated } from "../../../protocol/support/localize/locale.js";
import "../libraries/library-list.js";
import type { LibraryStore } from "../libraries/library-store.js";
import { AttemptingElement } from "./attempting-element.js";
import { configOf, type Catalogue } from "./catalogue.js";
import { styles } from "./dialog-list.styles.js";
import { mayClose } from "./unsaved-work.js";

/** Adds packages to the project and removes them. An extension's files stay when its package goes. */
@customElement("md-package-list")
export class PackageList extends AttemptingElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) project!: Project;
  @property({ attribute: false }) catalogue!: Catalogue;
  /** The libraries that serve every project. */
  @property({ attribute: false }) libraries!: LibraryStore;
  @property({ attribute: false }) host!: ExtensionHost;
  @state() private used?: string[];

  protected override firstUpdated(): void {
    void this.#read();
  }

  async #read(): Promise<void> {
    this.used = Object.keys(configOf(await this.project.files()).dependencies ?? {});
  }

  async #toggle(name: string, wanted: boolean): Promise<void> {
    if (!wanted && !(await mayClose(this.host.frames.filter((frame) => frame.name === name))))
      return this.#read();
    const edit = (text = "{}"): string =>
      editConfig(text, ({ dependencies }) =>
        wanted ? (dependencies[name] ??= "*") : delete dependencies[name],
      );
    this.failure = "";
    await this.project.update((files) => ({ "pxt.json": edit(files["pxt.json"]) })).catch(this.report);
    await this.#read();
  }

  protected override render(): TemplateResult | typeof nothing {
    const { used } = this;
    if (!used) return nothing;
    const configs = new Map(
      Object.entries({ ...this.catalogue.packages, ...this.catalogue.bundled }).map(([name, files]) => [
        name,
        configOf(files),
      ]),
    );
    const names = new Set([...[...configs].flatMap(([name, { hidden }]) => (hidden ? [] : name)), ...used]);
    names.delete("core");
    return html`${this.renderFailure()}
      <ul>
        ${[...names].map(
          (name) =>
            html`<li>
              <label>
                <input
                  type="checkbox"
                  .checked=${live(used.includes(name))}
                  @change=${({ target }: Event) => this.#toggle(name, (target as HTMLInputElement).checked)}
                />
                <span>${name}<small>${translated(configs.get(name)?.description)}</small></span>
              </label>
            </li>`,
        )}
      </ul>
      <md-library-list
        .store=${this.libraries}
        .used=${used}
        @md-use=${({ detail }: CustomEvent<{ name: string; wanted: boolean }>) => this.#toggle(detail.name, detail.wanted)}
      ></md-library-list>`;
  }
}
