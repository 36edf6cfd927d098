import { html, nothing, type TemplateResult } from "lit";
import { CloudCheck, CloudDownload, X } from "lucide";
import { iconButton } from "makedock/lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import { partOfLanguage } from "../../offline/release.js";
import type { Command } from "../app/header.js";
import { explain, showUntilClosed } from "../widgets/prompts.js";
import { describeLoss } from "../app/unsaved-work.js";
import { OfflineCopy } from "./offline-copy.js";
import "./offline-view.js";

/** What an update must wait for. The open project's view tells it. */
export interface OpenWork {
  /** The project's editor is still being fetched. */
  readonly isStarting: boolean;
  /** A hex is being built, or written to a board. */
  readonly isFlashing: boolean;
  /** Stores what it can, and names the rest. */
  unsavedWork(): Promise<string[]>;
}

/** The demo's part in working offline: a command, and notices of a new version or of a part that is missing. */
export class OfflineControls {
  readonly copy = new OfflineCopy();
  #isPutOff = false;
  #last?: { work?: OpenWork; isStarting: boolean };

  constructor(
    private readonly work: () => OpenWork | undefined,
    private readonly redraw: () => void,
  ) {
    this.copy.events.on("change", redraw);
  }

  /** For the header. */
  get command(): Command {
    const show = (): unknown => {
      void this.copy.refresh();
      const body = html`<md-offline-view .copy=${this.copy}></md-offline-view>`;
      return showUntilClosed({ heading: msg("Work offline"), body });
    };
    const icon = this.copy.holdings ? CloudCheck : CloudDownload;
    return { icon, label: msg("Work offline"), isMinor: true, run: show };
  }

  /** Why something that the user wanted could not be loaded, if the copy is the reason. */
  get lack(): string | undefined {
    if (this.copy.lack === "network")
      return msg("This part of MakeDock is not on this device yet. Connect to the network, and try again.");
    return this.copy.lack && msg("This part of MakeDock needs the new version. Update when that is offered.");
  }

  /** Whether a language can be had. If not, a notice says why. A page cannot repeat an import that has failed. */
  async hasLanguage(tag: string): Promise<boolean> {
    this.copy.forgetLack();
    return this.copy.fetchPart(partOfLanguage(tag)).then(
      () => true,
      () => false,
    );
  }

  /** Call it whenever the page has been drawn. */
  updated(): void {
    const [last, work] = [this.#last, this.work()];
    const isStarting = work?.isStarting ?? true;
    this.#last = { work, isStarting };
    this.copy.isPaused = isStarting;
    // The notice was about what the user has now left, or is trying again.
    const hasMovedOn = last?.work && (work !== last.work || (isStarting && !last.isStarting));
    if (hasMovedOn && this.copy.lack) this.copy.forgetLack();
  }

  /** The lines under the header. */
  render(): TemplateResult {
    const { copy, lack } = this;
    const later = (): void => {
      this.#isPutOff = true;
      this.redraw();
    };
    const offer = html`<div class="notice row">
      <span>${msg("A new version of MakeDock is ready.")}</span>
      <div class="row">
        <button class="quiet" ?hidden=${Boolean(lack)} @click=${later}>${msg("Later")}</button>
        <button class="primary" @click=${() => this.#update()}>${msg("Update")}</button>
      </div>
    </div>`;
    const warning = html`<div class="notice warning row">
      <span>${lack}</span>${iconButton(X, msg("Dismiss this warning"), () => copy.forgetLack())}
    </div>`;
    return html`<div role="status" class="banners">
      ${lack ? warning : nothing} ${copy.hasUpdate && (lack || !this.#isPutOff) ? offer : nothing}
    </div>`;
  }

  /** The new version takes over as the page starts. The browser still asks about a recording or a board's files. */
  async #update(): Promise<void> {
    const unsaved = await this.work()!.unsavedWork();
    await this.copy.refresh();
    const reason = this.#whyNotNow(unsaved);
    if (reason) await explain(msg("MakeDock cannot update yet"), reason);
    else location.reload();
  }

  #whyNotNow(unsaved: string[]): string | undefined {
    if (this.work()!.isFlashing) return msg("A program is being built or flashed. Update when that is done.");
    if (unsaved.length > 0) return describeLoss(unsaved);
    const { waitsForOtherTabs } = this.copy;
    return waitsForOtherTabs
      ? msg("MakeDock is open in another tab or window. Close that, and update then.")
      : undefined;
  }
}
