import { html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import {
  Download,
  Flag,
  FolderOpen,
  History,
  Pause,
  Play,
  Plug,
  SquareDashed,
  Trash2,
  ZoomIn,
  ZoomOut,
} from "lucide";
import translations from "translations:chart";
import { passHexOn } from "../../../protocol/support/page/dropped-hex.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { addTranslations, msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import type { Editor } from "../../sdk/client/index.js";
import "../../sdk/lit/widgets/console.js";
import type { SerialConsole } from "../../sdk/lit/widgets/console.js";
import { ExtensionController } from "../../sdk/lit/extension-controller.js";
import "../../sdk/lit/widgets/extension-shell.js";
import { acceptDrops, pickFiles } from "../../sdk/lit/file-input.js";
import { valueOf } from "../../sdk/lit/widgets/fields.js";
import "../../sdk/lit/widgets/flash-button.js";
import { icon, iconButton } from "../../sdk/lit/widgets/icon.js";
import { Notices } from "../../sdk/lit/widgets/notices.js";
import { pageStyles } from "../../sdk/lit/page.styles.js";
import { theme } from "../../sdk/lit/theme.js";
import { styles } from "./chart-app.styles.js";
import { acceptHandedFiles } from "../handed-files.js";
import { HOUR } from "../model/serial/time-headings.js";
import { settingsFormat, type Settings } from "../model/settings.js";
import { OpenRecordings } from "../open-recordings.js";
import { renderStatus } from "./status.js";
import type { Viewport } from "../viewport.js";
import { hasSerialPortOnly, renderEmpty } from "./empty-state.js";
import type { View, ViewContext } from "./view.js";

/** Each is loaded when it first has something to show. */
const VIEWS = {
  Charts: () => import("./charts-view.js"),
  Scatter: () => import("./scatter-view.js"),
  Runs: () => import("./runs-view.js"),
  Table: () => import("./table-view.js"),
} satisfies Record<string, () => Promise<View>>;
const TABS = [
  english("Charts"),
  english("Scatter"),
  english("Runs"),
  english("Table"),
  english("Console"),
] as const;
const WINDOWS = [0, 5, 10, 30, 60, 600];

function nameOfWindow(seconds: number): string {
  if (seconds === 0) return msg("All");
  return seconds < 60 ? msg(str`${seconds} s`) : msg(str`${seconds / 60} min`);
}

/** The serial chart's page. */
@customElement("md-chart")
export class ChartApp extends LocalizedElement {
  static override styles = [theme, pageStyles, styles];

  @state() private tab: (typeof TABS)[number] = "Charts";
  @query("md-console", true) private console!: SerialConsole;
  readonly #notices = new Notices(this);
  readonly #recordings = new OpenRecordings(this, this.#notices);
  readonly #extension = new ExtensionController(this, {
    format: settingsFormat,
    locales: addTranslations(translations),
    onReady: (editor) => this.#listen(editor),
  });
  /** Null while it loads. */
  readonly #views: Partial<Record<keyof typeof VIEWS, View | null>> = {};
  #redrawPlanned = false;

  get live(): Viewport {
    return this.#recordings.live.viewport;
  }

  get #settings(): Settings {
    return this.#extension.state ?? settingsFormat.initial();
  }

  get #context(): ViewContext {
    const { shown, live, files } = this.#recordings;
    const { hidden } = this.#settings;
    return {
      viewport: shown.viewport,
      all: [live, ...files],
      hidden,
      toggleSeries: (key) =>
        this.#change({
          hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : [...hidden, key],
        }),
      editMark: (mark) => this.#run(this.#recordings.editMark(mark)),
    };
  }

  redraw(): void {
    if (this.#redrawPlanned || !this.#extension.editor?.visible) return;
    this.#redrawPlanned = true;
    requestAnimationFrame(() => {
      this.#redrawPlanned = false;
      this.requestUpdate();
    });
  }

  print(text: string, source: string): void {
    this.console.write(text, source);
  }

  protected override firstUpdated(): void {
    // A canvas does not follow the theme by itself.
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
    acceptDrops(this, async (files) => (await passHexOn(files)) || this.#open(files));
    for (const type of ["pointerdown", "keydown"])
      addEventListener(type, () => this.#recordings.noteUsed(), { capture: true, once: true });
    acceptHandedFiles((file) => this.#open([file]));
  }

  readonly #run = (work: Promise<unknown>, subject?: string): void => {
    work.catch((error: unknown) => this.#notices.report(error, subject));
  };

  #listen(editor: Editor): void {
    const listening = this.#recordings.listen(editor).then(() => this.toggleAttribute("listening", true));
    this.#run(listening, english("Serial output cannot be read"));
  }

  #change(settings: Partial<Settings>): void {
    this.#extension.update({ ...this.#settings, ...settings });
  }

  #setWindow(event: Event): void {
    this.#change({ window: Number(valueOf(event)) });
    this.live.setPaused(false);
  }

  #open(files: File[]): void {
    if (files.length === 0) return;
    // The console is the board's, and would not show the file.
    if (this.tab === "Console") this.tab = "Charts";
    this.#run(this.#recordings.open(files));
  }

  async #clear(): Promise<void> {
    if (await this.#recordings.clear()) this.console.clear();
  }

  /** At the start of a selection; now, while a recording runs; or else in the middle of the view. */
  #mark(): void {
    const { viewport } = this.#recordings.shown;
    const { selection, range, extent, isPaused } = viewport;
    const middle = (Math.max(range.from, extent.from) + Math.min(range.to, extent.to)) / 2;
    const latest = Math.abs(Date.now() - extent.to) < HOUR ? Date.now() : extent.to;
    this.#context.editMark(selection?.from ?? (viewport === this.live && !isPaused ? latest : middle));
  }

  async #export(): Promise<void> {
    const { shown } = this.#recordings;
    const [{ exportRecording }, view] = await Promise.all([
      import("../commands/export.js"),
      VIEWS[this.tab === "Scatter" || this.tab === "Runs" ? this.tab : "Charts"](),
    ]);
    const kind = await exportRecording(this.#extension.editor, this.#notices, {
      recording: shown.viewport.recording,
      fileName: shown.source?.file.name,
      figuresAt: (width) => view.figures(this.#context, width),
      decimalComma: this.#settings.decimalComma,
      onDecimalComma: (decimalComma) => this.#change({ decimalComma }),
    });
    if (kind === "csv") this.#recordings.noteExported(shown);
  }

  #send({ detail }: CustomEvent<string>): void {
    if (this.#extension.editor) this.#run(this.#extension.editor.writeSerial(`${detail}\r\n`));
  }

  protected override willUpdate(): void {
    this.live.windowSeconds = this.#settings.window;
  }

  protected override render(): TemplateResult {
    const { editor } = this.#extension;
    const recordings = this.#recordings;
    const { recording } = recordings.shown.viewport;
    const isLive = recordings.shown === recordings.live;
    const losses = recording.losses();
    return html`<md-extension-shell
      heading=${msg("Serial chart")}
      storage-optional
      .controller=${this.#extension}
    >
      ${this.#renderToolbar()} ${this.#notices.render()}
      ${losses.length > 0 ? html`<p class="notice warning">${losses.map(translated).join(" ")}</p>` : nothing}
      ${editor?.board?.reason && isLive ? html`<p class="notice warning" role="status">${msg("Nothing more is coming from the board.")} ${translated(editor.board.reason)}</p>` : nothing}
      <md-console
        ?hidden=${this.tab !== "Console"}
        .sendOff=${editor?.whyNot("writeSerial")}
        @md-send=${this.#send}
      ></md-console>
      ${this.#renderView()}
      <footer class="row">
        ${renderStatus(recordings, this.#run)}
        ${recordings.hasEarlier ? iconButton(History, msg("Earlier recordings"), () => this.#run(recordings.openEarlier())) : nothing}
        ${iconButton(FolderOpen, msg("Open a data log, a spreadsheet or a CSV"), async () => this.#open(await pickFiles({ multiple: true })))}
        ${isLive ? iconButton(Trash2, msg("Clear the recording"), () => this.#run(this.#clear())) : nothing}
        <button class="export" title=${msg("Export")} @click=${() => this.#run(this.#export())}>
          ${icon(Download)}${msg("Export")}
        </button>
        ${isLive ? this.#renderConnect() : nothing}
        <md-flash-button ?hidden=${!isLive || hasSerialPortOnly(editor)} .editor=${editor}></md-flash-button>
      </footer>
    </md-extension-shell>`;
  }

  #renderConnect(): TemplateResult | typeof nothing {
    const { editor } = this.#extension;
    const state = editor?.board?.state;
    if (!editor?.can("connect") || (state !== "disconnected" && state !== "connecting")) return nothing;
    const connect = (): void => {
      this.#notices.show(undefined);
      this.#run(editor.connectBoard());
    };
    return html`<button class="primary" aria-busy=${state === "connecting"} @click=${connect}>
      ${icon(Plug)}${msg("Connect")}
    </button>`;
  }

  #renderToolbar(): TemplateResult {
    const { viewport } = this.#recordings.shown;
    const { isPaused, selection, recording } = viewport;
    const isLive = viewport === this.live;
    const disabled = recording.samples === 0;
    const resume = isLive ? msg("Follow the newest data") : msg("Show all of it");
    return html`<div class="toolbar">
      <div class="tabs">
        ${TABS.map((tab) => html`<button class="quiet" aria-pressed=${tab === this.tab} @click=${() => (this.tab = tab)}>${translated(tab)}</button>`)}
      </div>
      <div class="controls">
        ${iconButton(SquareDashed, msg("Select a range"), () => viewport.toggleSelection(), { pressed: Boolean(selection), disabled })}
        ${iconButton(Flag, msg("Mark a moment"), () => this.#mark(), { disabled })}
        ${iconButton(isPaused ? Play : Pause, isPaused ? resume : msg("Pause the view"), () => viewport.setPaused(!isPaused), { disabled: !isLive && !isPaused })}
        ${iconButton(ZoomOut, msg("Zoom out"), () => viewport.zoom(2))}
        ${iconButton(ZoomIn, msg("Zoom in"), () => viewport.zoom(0.5))}
        <select aria-label=${msg("Time window")} ?hidden=${!isLive} @change=${this.#setWindow}>
          ${WINDOWS.map((seconds) => html`<option value=${seconds} .selected=${seconds === this.#settings.window}>${nameOfWindow(seconds)}</option>`)}
        </select>
      </div>
    </div>`;
  }

  #renderView(): TemplateResult {
    const { tab } = this;
    const { recording } = this.#recordings.shown.viewport;
    if (tab === "Console") return html``;
    if (recording.samples === 0)
      return html`<div class="plots">${renderEmpty(recording, this.#extension.editor)}</div>`;
    if (this.#views[tab] === undefined)
      this.#run(this.#load(tab), english(str`{${tab}, term} cannot be shown. Reload the page`));
    return this.#views[tab]?.render(this.#context) ?? html`<div class="plots"></div>`;
  }

  async #load(tab: keyof typeof VIEWS): Promise<void> {
    this.#views[tab] = null;
    this.#views[tab] = await VIEWS[tab]();
    this.requestUpdate();
  }
}
