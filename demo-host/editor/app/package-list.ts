import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { ExtensionHost, Project } from "makedock/host";
import { theme } from "makedock/lit";
import type { PackageConfig } from "makedock/project";
import { translated } from "../../../protocol/support/localize/locale.js";
import "../libraries/library-list.js";
import type { LibraryStore } from "../libraries/library-store.js";
import { AttemptingElement } from "../widgets/attempting-element.js";
import { configChange, configOf, packagesAtHand, type Catalogue } from "./catalogue.js";
import { styles } from "../widgets/dialog-list.styles.js";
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
    const edit = ({ dependencies }: PackageConfig): unknown =>
      wanted ? (dependencies[name] ??= "*") : delete dependencies[name];
    this.failure = "";
    await this.project.update((files) => configChange(files, edit)).catch(this.report);
    await this.#read();
  }

  protected override render(): TemplateResult | typeof nothing {
    const { used } = this;
    if (!used) return nothing;
    const packages = packagesAtHand(this.catalogue);
    const names = new Set([
      ...Object.keys(packages).filter((name) => !configOf(packages[name]).hidden),
      ...used,
    ]);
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
                <span>${name}<small>${translated(configOf(packages[name]).description)}</small></span>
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
