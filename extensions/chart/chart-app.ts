import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { ChartLine, Download, FolderOpen, History, Pause, Play, Trash2, ZoomIn, ZoomOut } from "lucide";
import type { Editor } from "../client/index.js";
import "../ui/console.js";
import type { SerialConsole } from "../ui/console.js";
import { ExtensionController } from "../ui/extension-controller.js";
import "../ui/extension-shell.js";
import { acceptDrops, pickFiles } from "../ui/file-input.js";
import "../ui/flash-button.js";
import { icon, iconButton } from "../ui/icon.js";
import { theme } from "../ui/theme.js";
import { Notices } from "../ui/notices.js";
import { pageStyles } from "../ui/page.styles.js";
import { styles } from "./chart-app.styles.js";
import { LiveRecording } from "./live-recording.js";
import { groupSeries } from "./model/groups.js";
import type { Recording } from "./model/recording.js";
import { settingsFormat, type Settings } from "./model/settings.js";
import type { RecordingHead } from "./model/stored-recording.js";
import "./views/plot.js";
import type { Plot } from "./views/plot.js";
import { Viewport } from "./viewport.js";

const VIEWS = ["Charts", "Table", "Console"] as const;
const WINDOWS = { 5: "5 s", 10: "10 s", 30: "30 s", 60: "1 min", 600: "10 min", 0: "All" };

/** The serial chart's page. */
@customElement("md-chart")
export class ChartApp extends LitElement {
  static override styles = [theme, pageStyles, styles];

  @state() private view: (typeof VIEWS)[number] = "Charts";
  readonly #recorder = new LiveRecording({
    output: ({ data, source }) => this.console.write(data, source),
    changed: () => this.#onRecorded(),
  });
  @state() private live = this.#viewportOf(this.#recorder.recording);
  /** What closed tabs have left in this browser. */
  @state() private earlier: RecordingHead[] = [];
  /** A file that is shown instead of the live recording, which goes on meanwhile. */
  @state() private opened?: { name: string; viewport: Viewport };
  @query("md-console", true) private console!: SerialConsole;
  readonly #notices = new Notices(this);
  readonly #extension = new ExtensionController(this, {
    format: settingsFormat,
    onReady: (editor) => this.#listen(editor),
  });
  #redrawPlanned = false;
  #renderTable?: (viewport: Viewport) => TemplateResult;

  get #settings(): Settings {
    return this.#extension.state ?? settingsFormat.initial();
  }

  get #viewport(): Viewport {
    return this.opened?.viewport ?? this.live;
  }

  protected override firstUpdated(): void {
    // A canvas does not follow the theme by itself.
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#redraw());
    acceptDrops(this, ([file]) => this.#open(file));
  }

  #viewportOf(recording: Recording): Viewport {
    return new Viewport(recording, () => this.#redraw());
  }

  #redraw(): void {
    if (this.#redrawPlanned || !this.#extension.editor?.visible) return;
    this.#redrawPlanned = true;
    requestAnimationFrame(() => {
      this.#redrawPlanned = false;
      this.requestUpdate();
    });
  }

  #listen(editor: Editor): void {
    this.#recorder
      .start(editor, this.#notices)
      .then(() => this.toggleAttribute("listening", true))
      .catch((error: unknown) => this.#notices.report(error, "Serial output cannot be read"))
      .then(() => this.#listEarlier())
      .catch((error: unknown) => this.#notices.report(error, "Earlier recordings cannot be listed"));
  }

  async #listEarlier(): Promise<void> {
    this.earlier = (await this.#recorder.store?.earlier()) ?? [];
  }

  #onRecorded(): void {
    const { recording, isAtRisk } = this.#recorder;
    if (recording !== this.live.recording) this.live = this.#viewportOf(recording);
    this.#extension.editor?.setUnsaved(isAtRisk, "recording");
    this.#redraw();
  }

  #openEarlier(): Promise<void> {
    return this.#run(async ({ chooseEarlier }) => {
      const chosen = await chooseEarlier(this.#recorder.store!, this.#notices);
      if (chosen) this.opened = { name: chosen.name, viewport: this.#viewportOf(chosen.recording) };
      await this.#listEarlier();
    });
  }

  #change(settings: Partial<Settings>): void {
    this.#extension.update({ ...this.#settings, ...settings });
  }

  #toggleSeries({ detail: key }: CustomEvent<string>): void {
    const { hidden } = this.#settings;
    this.#change({
      hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : [...hidden, key],
    });
  }

  #setWindow({ target }: Event): void {
    this.#change({ window: Number((target as HTMLSelectElement).value) });
    this.#viewport.setPaused(false);
  }

  /** Their code is loaded on first use. */
  async #run(
    command: (commands: typeof import("./commands/export.js")) => Promise<void>,
    subject?: string,
  ): Promise<void> {
    await import("./commands/export.js")
      .then(command)
      .catch((error: unknown) => this.#notices.report(error, subject));
  }

  #open(file?: File): void {
    if (!file) return;
    void this.#run(async ({ openRecording }) => {
      this.opened = { name: file.name, viewport: this.#viewportOf(await openRecording(file, this.#notices)) };
      this.view = "Charts";
    }, file.name);
  }

  #clear(): Promise<void> {
    return this.#run(async ({ agreesToClear }) => {
      if (!(await agreesToClear(this.live.recording))) return;
      this.#recorder.clear();
      this.#onRecorded();
      this.console.clear();
    });
  }

  #export(): Promise<void> {
    return this.#run(({ exportRecording }) =>
      exportRecording(this.#extension.editor, this.#notices, {
        recording: this.#viewport.recording,
        plots: [...this.renderRoot.querySelectorAll<Plot>("md-plot")],
        decimalComma: this.#settings.decimalComma,
        onSaved: () => {
          if (!this.opened) this.#recorder.noteExported();
          this.#onRecorded();
        },
        onDecimalComma: (decimalComma) => this.#change({ decimalComma }),
      }),
    );
  }

  async #show(view: (typeof VIEWS)[number]): Promise<void> {
    if (view === "Table") this.#renderTable = (await import("./views/table-view.js")).renderTable;
    this.view = view;
  }

  #send({ detail }: CustomEvent<string>): void {
    this.#extension.editor
      ?.writeSerial(`${detail}\r\n`)
      .catch((error: unknown) => this.#notices.report(error));
  }

  protected override willUpdate(): void {
    this.live.windowSeconds = this.#settings.window;
  }

  protected override render(): TemplateResult {
    const { editor } = this.#extension;
    const { recording } = this.#viewport;
    const { problem } = this.#recorder;
    const losses = recording.losses();
    return html`<md-extension-shell heading="Serial chart" storage-optional .controller=${this.#extension}>
      ${this.#renderToolbar()} ${this.#notices.render()}
      ${this.opened ? html`<div class="notice bar"><span>Showing ${this.opened.name}. Recording goes on.</span><button @click=${() => (this.opened = undefined)}>Back to live</button></div>` : nothing}
      ${losses.length > 0 ? html`<p class="notice warning">${losses.join(" ")}</p>` : nothing}
      <md-console
        ?hidden=${this.view !== "Console"}
        .sendOff=${editor?.whyNot("writeSerial")}
        @md-send=${this.#send}
      ></md-console>
      ${this.#renderView()}
      ${problem ? html`<p class="unkept muted">Export to keep this recording: the browser will not. ${problem}</p>` : nothing}
      <footer class="row">
        <span class="muted spacer">${recording.samples.toLocaleString("en")} samples</span>
        ${this.earlier.length > 0 ? iconButton(History, "Earlier recordings", () => this.#openEarlier()) : nothing}
        ${iconButton(FolderOpen, "Open a CSV or a log", async () => this.#open((await pickFiles())[0]))}
        ${iconButton(Trash2, "Clear the recording", () => this.#clear(), { disabled: Boolean(this.opened) })}
        <button @click=${this.#export}>${icon(Download)}Export</button>
        <md-flash-button .editor=${editor}></md-flash-button>
      </footer>
    </md-extension-shell>`;
  }

  #renderToolbar(): TemplateResult {
    const viewport = this.#viewport;
    const { isPaused } = viewport;
    return html`<div class="toolbar">
      ${VIEWS.map((view) => html`<button class="quiet" aria-pressed=${view === this.view} @click=${() => this.#show(view)}>${view}</button>`)}
      <div class="controls">
        ${iconButton(isPaused ? Play : Pause, isPaused ? "Follow the newest data" : "Pause the view", () => viewport.setPaused(!isPaused))}
        ${iconButton(ZoomOut, "Zoom out", () => viewport.zoom(2))}
        ${iconButton(ZoomIn, "Zoom in", () => viewport.zoom(0.5))}
        <select aria-label="Time window" ?disabled=${Boolean(this.opened)} @change=${this.#setWindow}>
          ${Object.entries(WINDOWS).map(([seconds, label]) => html`<option value=${seconds} .selected=${Number(seconds) === this.#settings.window}>${label}</option>`)}
        </select>
      </div>
    </div>`;
  }

  #renderView(): TemplateResult | undefined {
    if (this.view === "Console") return undefined;
    if (this.#viewport.recording.samples === 0) return renderEmpty();
    return this.view === "Table" ? this.#renderTable?.(this.#viewport) : this.#renderPlots();
  }

  #renderPlots(): TemplateResult {
    const viewport = this.#viewport;
    return html`<div class="plots">
      ${repeat(
        groupSeries(viewport.recording.series),
        ({ title }) => title,
        (group) =>
          html`<md-plot
            class="card"
            .group=${group}
            .viewport=${viewport}
            .switchedOff=${this.#settings.hidden}
            @md-toggle=${this.#toggleSeries}
          ></md-plot>`,
      )}
    </div>`;
  }
}

function renderEmpty(): TemplateResult {
  return html`<div class="empty">
    ${icon(ChartLine)}
    <h2>Waiting for numbers</h2>
    <p>Run a program that prints them, or drop a CSV or a log here.</p>
    <pre>serial.writeValue("x", 1)</pre>
  </div>`;
}
