import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { CircleCheck, CircleDashed, CloudDownload, MonitorDown } from "lucide";
import { icon, theme } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { Subscription } from "../../../protocol/support/page/subscription.js";
import { BLOCKS, CORE, partOf } from "../../offline/release.js";
import type { HeldFile, OfflineCopy } from "./offline-copy.js";
import { styles } from "./offline-view.styles.js";

const sizeOf = (files: HeldFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

function describeObstacle(obstacle: NonNullable<OfflineCopy["obstacle"]>): string {
  switch (obstacle) {
    case "network":
      return msg("The download stopped. Check the connection, and try again.");
    case "changed":
      return msg(
        "The server's files do not belong to this version. If no update is offered in a few minutes, tell whoever looks after the server.",
      );
    case "room":
      return msg("This device has no room left. Free some space, and try again.");
    case "refused":
      return isSecureContext
        ? msg("Nothing can be kept. This browser does not allow it, or the server lacks service-worker.js.")
        : msg("Nothing can be kept, since this page's address does not start with https.");
  }
}

function renderPart(name: string, files: HeldFile[], whenMissing: string): TemplateResult {
  const isKept = files.length > 0 && files.every((file) => file.isKept);
  return html`<li class=${isKept ? "kept" : nothing}>
    ${icon(isKept ? CircleCheck : CircleDashed)}
    <span>${name}<small>${isKept ? msg("Works offline") : whenMissing}</small></span>
  </li>`;
}

/** Says which parts of the demo work without a network, fetches the others, and offers to install it as an app. */
@customElement("md-offline-view")
export class OfflineView extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) copy!: OfflineCopy;

  constructor() {
    super();
    new Subscription(
      this,
      () => this.copy,
      (copy, redraw) => copy.events.on("change", redraw),
    );
  }

  protected override render(): TemplateResult {
    const { copy } = this;
    const { holdings, obstacle, install } = copy;
    const files = holdings?.files ?? [];
    const [core, blocks] = [CORE, BLOCKS].map((part) => files.filter(({ path }) => partOf(path) === part));
    const languages = files.filter(({ path }) => ![CORE, BLOCKS].includes(partOf(path)));
    const keep = html`<button
      class="primary"
      aria-disabled=${copy.isFetchingEverything}
      @click=${() => copy.isFetchingEverything || copy.keepEverything()}
    >
      ${icon(CloudDownload)}${msg("Keep everything offline")}
    </button>`;
    return html`<ul>
        ${renderPart(msg("The text editor, the extensions and flashing"), core!, msg("Not kept yet"))}
        ${renderPart(msg("The Blocks editor"), blocks!, msg("Kept once you have used it"))}
        ${languages.length > 0 ? renderPart(msg("All languages"), languages, msg("Each is kept once you have used it")) : nothing}
      </ul>
      ${this.#renderProgress()}
      <p
        role="status"
        class="notice ${obstacle ? "warning" : "success"}"
        ?hidden=${!obstacle && !copy.hasEverything}
      >
        ${obstacle ? describeObstacle(obstacle) : msg("Everything is on this device, and works without a network.")}
      </p>
      <div class="row" ?hidden=${!install && (copy.hasEverything || !isSecureContext)}>
        ${copy.hasEverything ? nothing : keep}
        ${install ? html`<button @click=${install}>${icon(MonitorDown)}${msg("Install as an app")}</button>` : nothing}
      </div>`;
  }

  #renderProgress(): TemplateResult | typeof nothing {
    const { fetching, holdings, obstacle } = this.copy;
    if (!fetching) {
      return holdings || obstacle
        ? nothing
        : html`<label>${msg("Downloading…")}<progress></progress></label>`;
    }
    const done = fetching.filter(({ isKept }) => isKept);
    return html`<label
      >${msg(str`Downloading: {${done.length}, number} of {${fetching.length}, number} files`)}
      <progress max=${sizeOf(fetching)} value=${sizeOf(done)}></progress
    ></label>`;
  }
}
