import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import {
  ArchiveRestore,
  Cpu,
  Download,
  FileCode,
  FileDown,
  FilePlus,
  FolderInput,
  HardDriveDownload,
  Pencil,
  RotateCcw,
  Square,
  Trash2,
  Upload,
} from "lucide";
import "../ui/console.js";
import type { SerialConsole } from "../ui/console.js";
import "../ui/extension-shell.js";
import { acceptDrops, pickFiles } from "../ui/file-input.js";
import "../ui/flash-button.js";
import type { PrepareFlash } from "../ui/flash-button.js";
import { icon, iconButton } from "../ui/icon.js";
import { saveFile } from "../ui/save-file.js";
import "../ui/save-indicator.js";
import { theme } from "../ui/theme.js";
import { pageStyles } from "../ui/page.styles.js";
import { FileSession } from "./file-session.js";
import { styles } from "./filesystem-app.styles.js";
import { BOARDS } from "./firmware-shelf.js";
import { textOf, type BoardFile } from "./model/files.js";
import { findHints, tracebackPlace } from "./model/hints.js";
import { moduleOf } from "./model/incoming.js";
import { usageOf } from "./model/storage.js";
import type { PythonEditor } from "./python-editor.js";

const HINTS_SHOWN = 20;
const count = (bytes: number): string => bytes.toLocaleString("en");

/** The filesystem manager's page. */
@customElement("md-filesystem")
export class FilesystemApp extends LitElement {
  static override styles = [theme, pageStyles, styles];

  @state() private opened?: string;
  @query("md-console") private console?: SerialConsole;
  @query("md-python-editor") private editor?: PythonEditor;
  readonly #session = new FileSession(this, (text) => this.console?.write(text));
  #onFlashed?: () => void;

  constructor() {
    super();
    acceptDrops(this, (files) => void this.#session.add(files));
    this.#offerProgram().catch((error: unknown) => this.#session.notices.report(error));
  }

  /** In a project without other code, every Flash button then flashes these files. */
  async #offerProgram(): Promise<void> {
    const session = this.#session;
    await session.extension.ready;
    const editor = session.extension.editor!;
    if (!editor.can("provideProgram")) return;
    await editor.provideProgram({
      build: async (context) => {
        if (session.files.length === 0)
          throw new Error("This project has no program yet. Start one under Python, or write some code.");
        return (await this.#prepare({ ...context, onProgress: () => {} }))!;
      },
      onFlashed: () => this.#onFlashed?.(),
    });
  }

  async #open(name: string | undefined, line?: number): Promise<void> {
    if (name === undefined) return;
    await import("./python-editor.js").catch((error: unknown) =>
      this.#session.notices.report(error, "The editor could not be loaded"),
    );
    this.opened = name;
    await this.updateComplete;
    await this.editor?.updateComplete;
    if (line) this.editor?.goTo(line);
  }

  async #create(): Promise<void> {
    const name = await this.#session.create();
    await this.#open(name);
    if (name) this.editor?.focus();
  }

  readonly #prepare: PrepareFlash = async ({ board, signal }) => {
    const prepared = await this.#session.prepareFlash(board, signal);
    this.#onFlashed = () => prepared.onFlashed();
    this.console?.write("\r\n");
    return prepared.hex;
  };

  readonly #linkTraceback = (text: string): TemplateResult | string => {
    const place = tracebackPlace(
      text,
      this.#session.files.map(({ name }) => name),
    );
    return place ? html`<button @click=${() => this.#open(place.file, place.line)}>${text}</button>` : text;
  };

  protected override render(): TemplateResult {
    const session = this.#session;
    const { extension, files } = session;
    const sendOff = extension.editor?.whyNot("writeSerial");
    const whileOff = { disabled: Boolean(sendOff) };
    const create = (): Promise<void> => this.#create();
    return html`<md-extension-shell heading="Python files" .controller=${extension}>
      <div class="toolbar">
        ${iconButton(FilePlus, "New file", create)}
        ${iconButton(Upload, "Add files, or open a hex", async () => session.add(await pickFiles({ multiple: true })))}
        ${iconButton(FolderInput, "Add Python files from the project", () => session.addFromProject())}
        ${iconButton(HardDriveDownload, "Fetch files from the board", () => session.addFromBoard(), whileOff)}
        ${iconButton(ArchiveRestore, "Bring back a deleted or replaced file", () => session.restore(), { disabled: session.removed.files.length === 0 })}
        ${iconButton(Download, "Save the hex", () => session.saveHex())}
        ${iconButton(Cpu, "Firmware", () => session.chooseFirmware())}
        <span class="spacer"></span>
        <md-save-indicator .controller=${extension}></md-save-indicator>
        <md-flash-button
          .editor=${extension.editor}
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
              <h2>No files yet</h2>
              <p>Drop Python files, modules or a MicroPython hex here, or start a program.</p>
              <button class="primary" @click=${create}>Start a program</button>
            </div>`
      }
      <md-console
        placeholder="The board's output and MicroPython's prompt show here."
        .sendOff=${sendOff}
        .decorate=${this.#linkTraceback}
        @md-send=${({ detail }: CustomEvent<string>) => session.send(`${detail}\r`)}
      >
        ${iconButton(Square, "Stop the program (Ctrl-C)", () => session.send("\x03"), whileOff)}
        ${iconButton(RotateCcw, "Restart the program (Ctrl-D)", () => ["\x03", "\x04"].forEach((key) => session.send(key)), whileOff)}
      </md-console>
    </md-extension-shell>`;
  }

  #renderFiles(): TemplateResult {
    const { files, shelf } = this.#session;
    const usages = BOARDS.map((board) => ({
      board,
      capacity: shelf.capacity(board),
      ...usageOf(files, board, shelf.capacity(board)),
    }));
    const warnings = usages.flatMap(({ warning }) => warning ?? []);
    const hints = findHints(files).slice(0, HINTS_SHOWN);
    const opened = files.find(({ name }) => name === this.opened);
    return html`<div class="body">
        <div class="side">
          <ul class="files" aria-label="Files">
            ${files.map((file) => this.#renderEntry(file))}
          </ul>
          <div class="meters">
            ${usages.map(({ board, used, capacity, fits }) => html`<label class=${fits ? "" : "over"}>${board}: ${count(used)} of ${count(capacity)} bytes<progress max=${capacity} value=${used}></progress></label>`)}
          </div>
        </div>
        <div class="file">
          ${opened ? this.#renderFile(opened) : html`<div class="empty"><p>Choose a file to edit it.</p></div>`}
        </div>
      </div>
      <ul
        class="notice warning"
        aria-label="Problems"
        tabindex="0"
        ?hidden=${warnings.length + hints.length === 0}
      >
        ${warnings.map((warning) => html`<li>${warning}</li>`)}
        ${hints.map(({ file, line, message }) => html`<li><button class="quiet" @click=${() => this.#open(file, line)}>${file}, line ${line}: ${message}</button></li>`)}
      </ul>`;
  }

  #renderEntry(file: BoardFile): TemplateResult {
    const module = moduleOf(file);
    return html`<li>
      <button
        class="quiet"
        title=${module ? `The module ${module.name}, version ${module.version}` : file.name}
        aria-pressed=${file.name === this.opened}
        @click=${() => this.#open(file.name)}
      >
        <span class="name">${file.name}</span
        >${module ? html`<span class="badge">${module.version}</span>` : html`<small>${count(file.data.length)} B</small>`}
      </button>
    </li>`;
  }

  #renderFile(file: BoardFile): TemplateResult {
    const session = this.#session;
    const { name } = file;
    const text = textOf(file);
    const module = moduleOf(file);
    return html`<div class="toolbar">
        <h2 class="name">
          ${name} ${module ? html`<small>module ${module.name} ${module.version}</small>` : nothing}
        </h2>
        ${iconButton(Pencil, "Rename", async () => this.#open(await session.rename(name)))}
        ${iconButton(FileDown, "Save this file", () => saveFile(session.extension.editor, file))}
        ${iconButton(Trash2, "Delete", () => session.delete(name))}
      </div>
      ${
        text === undefined
          ? html`<div class="empty">
              <p>A binary file of ${count(file.data.length)} bytes. It goes to the board as it is.</p>
            </div>`
          : html`<md-python-editor
              .name=${name}
              .text=${text}
              @md-edit=${({ detail }: CustomEvent<string>) => session.edit(name, detail)}
            ></md-python-editor>`
      }`;
  }
}
