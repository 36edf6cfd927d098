import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { ExtensionFrame, ExtensionHost, Permission, PermissionSetting } from "makedock/host";
import { pickFiles, theme } from "makedock/lit";
import { PERMISSIONS } from "makedock/protocol";
import { download } from "../../../protocol/support/page/download.js";
import { readTextFile } from "../app/files/disk.js";
import { mayClose } from "../app/unsaved-work.js";
import { styles } from "./inspector.styles.js";
import { inject, replay } from "./replay.js";
import { isStream, type Entry, type TrafficLog } from "./traffic-log.js";

const ROWS_SHOWN = 100;
const REDRAW_MS = 150;

const describeSize = (bytes: number): string =>
  bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`;

/** An author's view of the conversation between the host and its frames, and the means to disturb it. */
@customElement("md-inspector")
export class Inspector extends LitElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) host!: ExtensionHost;
  @property({ attribute: false }) log!: TrafficLog;
  @state() private filter = "";
  @state() private showsStreams = false;
  @state() private replaying?: AbortController;
  @state() private replayed = 0;
  @state() private failure = "";
  readonly #expanded = new WeakSet<Entry>();
  #redraw?: ReturnType<typeof setTimeout>;

  override connectedCallback(): void {
    super.connectedCallback();
    this.log.onChange = () =>
      (this.#redraw ??= setTimeout(() => {
        this.#redraw = undefined;
        this.requestUpdate();
      }, REDRAW_MS));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.log.onChange = undefined;
    this.replaying?.abort();
  }

  #matching(): Entry[] {
    const wanted = this.filter.toLowerCase();
    return this.log.entries.filter(
      (entry) =>
        (this.showsStreams || !isStream(entry)) &&
        (!wanted || JSON.stringify(entry).toLowerCase().includes(wanted)),
    );
  }

  async #replay(): Promise<void> {
    if (this.replaying) return this.replaying.abort();
    const [file] = await pickFiles();
    if (!file) return;
    this.failure = "";
    const { signal } = (this.replaying = new AbortController());
    await readTextFile(file)
      .then((text) => replay(this.host, text, signal, (fraction) => (this.replayed = fraction)))
      .catch((error: Error) => (this.failure = error.message));
    this.replaying = undefined;
    this.replayed = 0;
  }

  /** This reloads the frames. */
  async #imitate(wanted: boolean): Promise<void> {
    if (await mayClose(this.host.frames)) this.host.imitatesMakeCode = wanted;
    this.requestUpdate();
  }

  #onInjectKey({ key, target }: KeyboardEvent): void {
    if (key === "Enter") inject(this.host, `${(target as HTMLInputElement).value}\n`);
  }

  protected override render(): TemplateResult {
    const entries = this.#matching();
    const checked = ({ target }: Event): boolean => (target as HTMLInputElement).checked;
    return html`<div class="toolbar">
        <input
          type="search"
          aria-label="Filter messages"
          placeholder="Filter"
          @input=${({ target }: Event) => (this.filter = (target as HTMLInputElement).value)}
        />
        <label
          ><input
            type="checkbox"
            @change=${(event: Event) => (this.showsStreams = checked(event))}
          />Streams</label
        >
        <label
          ><input
            type="checkbox"
            .checked=${live(this.host.imitatesMakeCode)}
            @change=${(event: Event) => this.#imitate(checked(event))}
          />Behave as MakeCode</label
        >
        <button @click=${() => download({ name: "messages.json", data: JSON.stringify(entries, null, 2) })}>
          Export messages
        </button>
      </div>
      <div class="toolbar">
        <input
          class="grow"
          aria-label="Serial line to inject"
          placeholder="Inject a serial line, such as x:1"
          @keydown=${this.#onInjectKey}
        />
        <button @click=${this.#replay}>${this.replaying ? "Stop the replay" : "Replay a log"}</button>
        <progress aria-label="Replaying" value=${this.replayed} ?hidden=${!this.replaying}></progress>
        <span class="problem" role="status">${this.failure}</span>
      </div>
      <details>
        <summary>Permissions</summary>
        ${this.host.frames.map((frame) => this.#renderPermissions(frame))}
      </details>
      ${entries.length === 0 ? html`<p class="muted">No messages. Open an extension to see its conversation here.</p>` : nothing}
      ${repeat(
        entries.slice(-ROWS_SHOWN).reverse(),
        (entry) => entry,
        (entry) => this.#renderEntry(entry),
      )}`;
  }

  #renderPermissions(frame: ExtensionFrame): TemplateResult {
    return html`<fieldset>
      <legend><b>${frame.name}</b></legend>
      ${(Object.keys(PERMISSIONS) as Permission[]).map(
        (permission) =>
          html`<label title=${PERMISSIONS[permission].purpose}
            >${permission}
            <select
              @change=${({ target }: Event) => frame.setPermission(permission, (target as HTMLSelectElement).value as PermissionSetting)}
            >
              ${["allow", "ask", "deny"].map((setting) => html`<option .selected=${live(setting === frame.permission(permission))}>${setting}</option>`)}
            </select></label
          >`,
      )}
    </fieldset>`;
  }

  #renderEntry(entry: Entry): TemplateResult {
    const { extension, direction, name, time, size, problem, message, reply } = entry;
    const expand = (): void => {
      this.#expanded.add(entry);
      this.requestUpdate();
    };
    const verdict = direction === "in" ? html`<span class="badge">valid</span>` : nothing;
    return html`<details @toggle=${expand}>
      <summary>
        <span class="muted">${new Date(time).toLocaleTimeString([], { hour12: false })}</span>
        ${extension} ${direction === "in" ? "→ host" : "← host"} <code><b>${name}</b></code>
        <span class="muted"
          >${describeSize(size)}${reply ? `, reply ${describeSize(reply.size)} in ${(reply.time - time).toFixed(1)} ms` : ""}</span
        >
        ${problem ? html`<span class="problem">${problem}</span>` : verdict}
      </summary>
      ${this.#expanded.has(entry) ? html`<pre>${JSON.stringify(reply ? { request: message, reply: reply.message } : message, null, 2)}</pre>` : nothing}
    </details>`;
  }
}
