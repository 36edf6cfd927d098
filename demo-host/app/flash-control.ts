import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Zap } from "lucide";
import type { Device, MakeDockError, Progress } from "makedock/host";
import { describeFlash, describeProgress, icon, showDialog, theme } from "makedock/lit";
import type { Workspace } from "./workspace.js";

/** The editor's own Flash button, which needs no permission. */
@customElement("md-flash-control")
export class FlashControl extends LitElement {
  static override styles = [
    theme,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        justify-content: end;
        gap: 8px;
      }
      span {
        font-size: 0.8125rem;
      }
      progress {
        width: 6rem;
      }
    `,
  ];

  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) device!: Device;
  @state() private progress?: Progress;
  @state() private outcome = "";
  #running?: AbortController;

  async #flash(): Promise<void> {
    if (this.#running) return this.#running.abort();
    const { device } = this;
    const { signal } = (this.#running = new AbortController());
    const options = { signal, onProgress: (progress: Progress) => (this.progress = progress) };
    this.outcome = "";
    try {
      this.progress = { stage: "connecting" };
      // Without WebUSB the hex is saved instead.
      await device
        .connect(options)
        .catch((error: MakeDockError) => (error.code === "unsupported" ? undefined : Promise.reject(error)));
      this.progress = { stage: "building" };
      const hex = await this.workspace.builder.build(await this.workspace.project.files(), {
        ...options,
        board: device.status.version,
      });
      this.outcome = describeFlash(await device.flash(hex, options));
    } catch (error) {
      const body = html`<p style="white-space: pre-line">${(error as Error).message}</p>`;
      if (signal.aborted) this.outcome = "Flashing was cancelled.";
      else
        void showDialog({
          heading: "The board was not flashed",
          body,
          buttons: [{ label: "Close", value: true }],
        });
    }
    this.#running = this.progress = undefined;
  }

  protected override render(): TemplateResult {
    const { progress } = this;
    return html`<span class="muted" role="status"
        >${progress ? describeProgress(progress) : this.outcome}</span
      >
      ${progress ? html`<progress aria-label="Flashing" value=${progress.fraction ?? nothing}></progress>` : nothing}
      <button class=${progress ? "" : "primary"} @click=${this.#flash}>
        ${progress ? "Cancel" : html`${icon(Zap)}Flash`}
      </button>`;
  }
}
