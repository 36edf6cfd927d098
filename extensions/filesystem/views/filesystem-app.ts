import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import {
  ArchiveRestore,
  ChevronsDown,
  ChevronsUp,
  Cpu,
  Download,
  Ellipsis,
  FileCode,
  FileDown,
  FilePlus,
  FolderInput,
  HardDriveDownload,
  Pencil,
  Play,
  RotateCcw,
  Square,
  Trash2,
  Upload,
} from "lucide";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import "../../sdk/lit/widgets/extension-shell.js";
import { acceptDrops, pickFiles } from "../../sdk/lit/file-input.js";
import "../../sdk/lit/widgets/flash-button.js";
import type { FlashButton, PrepareFlash } from "../../sdk/lit/widgets/flash-button.js";
import { icon, iconButton } from "../../sdk/lit/widgets/icon.js";
import { saveFile } from "../../sdk/lit/save-file.js";
import "../../sdk/lit/widgets/save-indicator.js";
import { theme } from "../../sdk/lit/theme.js";
import { pageStyles } from "../../sdk/lit/page.styles.js";
import { named } from "../model/merge-files.js";
import { RESTART, STOP } from "../model/terminal-screen.js";
import { renderFileList, renderMeter, renderProblems } from "./file-list.js";
import { FileSession } from "../file-session.js";
import { styles } from "./filesystem-app.styles.js";
import { BOARDS } from "../firmware-store.js";
import { isPython, MAIN, namesOf, textOf, type BoardFile } from "../../../host-sdk/micropython/files.js";
import type { Hint } from "../model/hints.js";
import { NO_MAIN, usageOf } from "../../../host-sdk/micropython/storage.js";
import type { PythonEditor } from "./python-editor.js";
import "./terminal.js";
import type { Terminal } from "./terminal.js";

/** The filesystem manager's page. */
@customElement("md-filesystem")
export class FilesystemApp extends LocalizedElement {
  static override styles = [theme, pageStyles, styles];

  @state() private chosen?: string;
  @state() private typingAt: number | null = null;
  @state() private isSending = false;
  @state() private isTerminalLarge = false;
  /** A narrow page keeps its room for the code, and shows the rarer commands only on request. */
  @property({ type: Boolean, reflect: true }) more = false;
  /** The editor and the checker, which load once there is a file to show. */
  @state() private tools?: typeof import("./python-editor.js");
  @query("md-terminal") private terminal?: Terminal;
  @query("md-python-editor") private editor?: PythonEditor;
  @query("md-flash-button") private flashButton?: FlashButton;
  readonly #session = new FileSession(this, (text) => this.terminal?.write(text));
  #loading?: Promise<unknown>;
  #checked?: { files: BoardFile[]; target: string; hints: Hint[] };
  #onFlashed?: () => void;

  constructor() {
    super();
    acceptDrops(this, (files) => void this.#session.add(files));
    this.#offerProgram().catch((error: unknown) => this.#session.notices.report(error));
  }

  /** In a project without other code, every Flash button then flashes these files. */
  async #offerProgram(): Promise<void> {
    const session = this.#session;
    const editor = await session.stored.ready;
    if (!editor.can("provideProgram")) return;
    await editor.provideProgram({
      build: async (context) => {
        if (session.files.length === 0)
          throw new Error(
            english("This project has no program yet. Start one under Python, or write some code."),
          );
        return (await this.#prepare({ ...context, onProgress: () => {} }))!;
      },
      onFlashed: () => this.#onFlashed?.(),
    });
  }

  #loadTools(): Promise<unknown> {
    return (this.#loading ??= import("./python-editor.js").then(
      (tools) => (this.tools = tools),
      (error: unknown) =>
        this.#session.notices.report(error, english("The editor could not be loaded. Reload the page")),
    ));
  }

  readonly #open = async (name: string | undefined, line?: number): Promise<void> => {
    if (name === undefined) return;
    this.chosen = name;
    await this.#loadTools();
    await this.updateComplete;
    await this.editor?.updateComplete;
    if (line) this.editor?.goTo(line);
  };

  readonly #mend = async (hint: Hint): Promise<void> => {
    await this.#open(hint.file);
    this.editor?.mend(hint);
  };

  async #create(): Promise<void> {
    const name = await this.#session.create();
    await this.#open(name);
    if (name) this.editor?.focus();
  }

  readonly #prepare: PrepareFlash = async ({ board, signal }) => {
    const prepared = await this.#session.prepareFlash(board, signal);
    this.#onFlashed = () => {
      prepared.onFlashed();
      this.requestUpdate();
    };
    if (board) this.terminal?.divide();
    return prepared.hex;
  };

  async #run(): Promise<void> {
    if (this.isSending) return;
    this.isSending = true;
    const outcome = await this.#session.sendChanges();
    this.isSending = false;
    if (outcome === "absent") await this.flashButton?.flash();
    if (outcome !== "sent") return;
    this.terminal?.divide();
    this.#session.send(RESTART);
  }

  /** The page is redrawn for much else than a change of the files. */
  get #hints(): Hint[] {
    const { files, target } = this.#session;
    if (!this.tools) return [];
    const key = JSON.stringify(target);
    if (this.#checked?.files !== files || this.#checked.target !== key)
      this.#checked = { files, target: key, hints: this.tools.findHints(files, target) };
    return this.#checked.hints.filter(
      ({ file, to, isUnfinished }) => !(isUnfinished && to === this.typingAt && file === this.chosen),
    );
  }

  protected override updated(): void {
    this.tools?.keepHistoriesOf(this.#session.files);
  }

  protected override render(): TemplateResult {
    const session = this.#session;
    const { stored, files } = session;
    const sendOff = stored.editor?.whyNot("writeSerial");
    const whileOff = { disabled: Boolean(sendOff) };
    const create = (): Promise<void> => this.#create();
    const resize = (): unknown => (this.isTerminalLarge = !this.isTerminalLarge);
    return html`<md-extension-shell heading=${msg("Python files")} .controller=${stored}>
      <div class="toolbar">
        <span class="more"
          >${iconButton(Ellipsis, msg("More commands"), () => (this.more = !this.more), { pressed: this.more })}</span
        >
        <div class="commands">
          ${iconButton(FilePlus, msg("New file"), create)}
          ${iconButton(Upload, msg("Add files, or open a hex"), async () => session.add(await pickFiles({ multiple: true })))}
          ${stored.project ? nothing : iconButton(FolderInput, msg("Add Python files from the project"), () => session.addFromProject())}
          ${iconButton(HardDriveDownload, msg("Fetch files from the board"), () => session.addFromBoard(), whileOff)}
          ${iconButton(ArchiveRestore, msg("Bring back a deleted or replaced file"), () => session.restore(), { disabled: session.removed.files.length === 0 })}
          ${iconButton(Cpu, msg("Firmware"), () => session.chooseFirmware())}
          <button class="quiet" @click=${() => session.saveHex()}>${icon(Download)}${msg("Save hex")}</button>
        </div>
        <md-save-indicator .controller=${stored}></md-save-indicator>
        <button
          class=${sendOff || files.length === 0 || session.isFlashQuicker ? "" : "primary"}
          title=${translated(sendOff) ?? msg("Send the changes and restart. The board keeps its firmware, and the files that the program wrote.")}
          aria-busy=${this.isSending}
          ?disabled=${Boolean(sendOff) || files.length === 0}
          @click=${this.#run}
        >
          ${icon(Play)}${msg("Run")}
        </button>
        <md-flash-button
          .editor=${stored.editor}
          .prepare=${this.#prepare}
          @md-flashed=${() => this.#onFlashed?.()}
        ></md-flash-button>
      </div>
      ${session.notices.render()}
      ${
        files.length > 0
          ? this.#renderFiles()
          : html`<div class="empty">
              ${icon(FileCode)}
              <h2>${msg("No files yet")}</h2>
              <p>${msg("Drop Python files, modules or a MicroPython hex here, or start a program.")}</p>
              <button class="primary" @click=${create}>${msg("Start a program")}</button>
            </div>`
      }
      <md-terminal
        class=${this.isTerminalLarge ? "large" : ""}
        .sendOff=${sendOff}
        .fileNames=${namesOf(files)}
        @md-keys=${({ detail }: CustomEvent<string>) => session.send(detail)}
        @md-place=${({ detail }: CustomEvent<{ file: string; line: number }>) => this.#open(detail.file, detail.line)}
      >
        ${iconButton(Square, msg("Stop the program (Ctrl-C)"), () => session.send(STOP), whileOff)}
        ${iconButton(RotateCcw, msg("Restart the program (Ctrl-D)"), () => session.send(STOP + RESTART), whileOff)}
        ${this.isTerminalLarge ? iconButton(ChevronsDown, msg("Make the output smaller"), resize) : iconButton(ChevronsUp, msg("Make the output larger"), resize)}
      </md-terminal>
    </md-extension-shell>`;
  }

  #renderFiles(): TemplateResult {
    const session = this.#session;
    const { files, firmwareStore } = session;
    void this.#loadTools();
    const usages = BOARDS.map((board) => ({
      board,
      capacity: firmwareStore.capacity(board),
      ...usageOf(files, board, firmwareStore.capacity(board)),
    }));
    const main = named(files, MAIN);
    const warnings = [...usages.flatMap(({ warning }) => warning ?? []), ...(main ? [] : [NO_MAIN])];
    const opened = named(files, this.chosen) ?? main ?? files.find(({ name }) => isPython(name)) ?? files[0]!;
    return html`<div class="body">
      <div class="side">
        ${renderFileList(files, opened, this.#hints, this.#open)}
        <div class="actions" role="group" aria-label=${opened.name}>
          ${iconButton(Pencil, msg("Rename"), async () => this.#open(await session.rename(opened.name)))}
          ${iconButton(FileDown, msg("Save this file"), () => saveFile(session.stored.editor, opened))}
          ${iconButton(Trash2, msg("Delete"), () => session.delete(opened.name))}
        </div>
        <div class="meters">${usages.map(renderMeter)}</div>
      </div>
      <div class="file">
        ${session.stored.isGenerated(opened.name) ? html`<p class="notice">${msg("Another extension writes this file, so it can be changed only there.")}</p>` : nothing}
        ${this.#renderFile(opened)} ${renderProblems(warnings, this.#hints, this.#open, this.#mend)}
      </div>
    </div>`;
  }

  #renderFile(file: BoardFile): TemplateResult {
    const session = this.#session;
    if (textOf(file) === undefined)
      return html`<div class="empty">
        <p>
          ${msg(str`A binary file of {${file.data.length}, plural, one {# byte} other {# bytes}}. It goes to the board as it is.`)}
        </p>
      </div>`;
    if (!this.tools) return html`<div class="empty"><p>${msg(str`Opening ${file.name}…`)}</p></div>`;
    return html`<md-python-editor
      .file=${file}
      .readOnly=${session.stored.isGenerated(file.name)}
      .files=${session.files}
      .hints=${this.#hints}
      .target=${session.target}
      @md-edit=${({ detail }: CustomEvent<string>) => this.#edit(file.name, detail)}
      @md-typing=${({ detail }: CustomEvent<number | null>) => (this.typingAt = detail)}
      @md-run=${() => (session.isFlashQuicker ? this.flashButton?.flash() : this.#run())}
    ></md-python-editor>`;
  }

  #edit(name: string, text: string): void {
    // A file that is being typed in stays on show, even if main.py is added.
    this.chosen = name;
    this.#session.edit(name, text);
  }
}
