import { html, nothing, render, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { Plus, Stethoscope, Trash2, Usb } from "lucide";
import type { BoardStatus } from "makedock/host";
import { icon, iconButton, theme } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { localeTag, msg, translated } from "../../../protocol/support/localize/locale.js";
import { Subscription } from "../../../protocol/support/page/subscription.js";
import { AttemptingElement } from "../widgets/attempting-element.js";
import type { DemoBoard } from "./demo-board.js";
import { agreesToRemove, askForProgram } from "./board-dialogs.js";
import { openInChart, type BoardEditor } from "./board-editor.js";
import { styles } from "./board-panel.styles.js";
import { MOST_OTHERS, type BoardChoice, type DemoDevice } from "./demo-device.js";
import { renderPartButtons, renderPartsBar, type PartsCommand } from "./parts/parts-bar.js";
import { renderSerialPort } from "./serial-port-view.js";

const CHOICES: Record<BoardChoice, string> = {
  V2: english("Virtual V2"),
  V1: english("Virtual V1"),
  real: english("Real micro:bit"),
  serial: english("Serial port"),
};

function describeBoard(version: string, state: BoardStatus["state"]): string {
  return {
    disconnected: msg(str`A micro:bit ${version} is disconnected.`),
    connecting: msg(str`A micro:bit ${version} is connecting.`),
    connected: msg(str`A micro:bit ${version} is connected.`),
    flashing: msg(str`A micro:bit ${version} is flashing.`),
  }[state];
}
const FIRST = 1;
const DARK = Array<number>(25).fill(0);

/** The choice of board, and the chosen virtual one's `<md-board>`. */
@customElement("md-board-panel")
export class BoardPanel extends AttemptingElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) device!: DemoDevice;
  @property({ attribute: false }) editor!: BoardEditor;
  /** The number of the board that is shown. */
  @state() private selected = FIRST;
  #wasFlashing = false;
  #hadFocus = false;

  constructor() {
    super();
    new Subscription(
      this,
      () => this.device,
      (device, redraw) => device.on("change", redraw),
    );
    new Subscription(
      this,
      () => this.editor.parts,
      (parts, redraw) => parts.events.on("change", redraw),
    );
  }

  get #board(): DemoBoard | undefined {
    return this.device.others.get(this.selected) ?? this.device.first;
  }

  protected override willUpdate(): void {
    // Flash writes the first board, which then comes into view.
    const isFlashing = this.device.status.state === "flashing";
    if (!this.device.others.has(this.selected) || (isFlashing && !this.#wasFlashing)) this.selected = FIRST;
    this.#wasFlashing = isFlashing;
    this.#hadFocus = this.matches(":focus-within");
  }

  protected override updated(): void {
    const board = this.#board;
    // The layout gives the panel more room.
    this.toggleAttribute("has-parts", Boolean(board?.device.parts.length));
    if (!board) return;
    board.element.locale = localeTag();
    board.element.chartLog = this.#chartLog;
    board.element.classList.toggle("wants-shield", this.editor.parts.wantsShield);
    render(this.#renderInside(board), board.element);
    // The button that was pressed may have gone with its part or its offer.
    if (this.#hadFocus && document.activeElement === document.body)
      this.renderRoot.querySelector<HTMLElement>(".add-part")?.focus();
  }

  readonly #chartLog = (file: File): Promise<void> => openInChart(this.editor, file);

  readonly #runPartsCommand: PartsCommand = (use) => {
    const { parts } = this.editor;
    import("./parts/commands.js").then(use).catch((error: Error) => parts.noteFailure(error.message));
  };

  #choose({ target }: Event): void {
    this.device.choose((target as HTMLSelectElement).value as BoardChoice);
    this.attempt(this.device.connect());
  }

  #select(number: number): void {
    this.selected = number;
    this.failure = "";
  }

  async #add(): Promise<void> {
    const answer = await askForProgram(this.editor, this.device.lastHex);
    const number = answer && this.device.add(answer.version);
    if (!answer || !number) return;
    this.selected = number;
    await this.#board?.load(answer.program);
  }

  async #reflash(board: DemoBoard): Promise<void> {
    if (board.program?.isReady === false) return;
    const answer = await askForProgram(this.editor, this.device.lastHex, board);
    if (answer) await board.load(answer.program);
  }

  async #remove(board: DemoBoard): Promise<void> {
    if (!(await agreesToRemove(this.selected, board))) return;
    this.device.remove(this.selected);
    await this.updateComplete;
    this.renderRoot.querySelector("select")?.focus();
  }

  readonly #check = (): void => {
    const options = { device: this.device, builder: this.editor.builder };
    this.attempt(import("../board-check/check-dialogs.js").then(({ checkBoard }) => checkBoard(options)));
  };

  protected override render(): TemplateResult {
    const board = this.#board;
    const { size } = this.device.others;
    const add = (): void => this.attempt(this.#add());
    return html`<h2 class="visually-hidden">${msg("Board")}</h2>
      <div class="row">
        ${board && this.selected !== FIRST ? this.#renderProgram(board) : this.#renderChoice()}
        ${size > 0 ? this.#renderTabs() : board && iconButton(Stethoscope, msg("Check my board"), this.#check)}
        ${size < MOST_OTHERS ? iconButton(Plus, msg("Add a board"), add) : nothing}
      </div>
      ${board ? board.element : this.#renderReal()}
      ${board && this.selected === FIRST ? renderPartsBar(this.editor.parts, board.device, this.#runPartsCommand) : nothing}`;
  }

  #renderChoice(): TemplateResult {
    return html`<select aria-label=${msg("Board")} @change=${this.#choose}>
      ${Object.entries(CHOICES).map(([value, label]) => html`<option value=${value} .selected=${value === this.device.choice}>${translated(label)}</option>`)}
    </select>`;
  }

  #renderProgram(board: DemoBoard): TemplateResult {
    const name = board.program?.name ?? msg("No program");
    return html`<button
      class="program"
      aria-label=${msg(str`Program of board ${this.selected}: ${name}`)}
      title=${msg("Flash another program")}
      aria-disabled=${board.program?.isReady === false}
      @click=${() => this.attempt(this.#reflash(board))}
    >
      <span>${name}</span>
    </button>`;
  }

  #renderTabs(): TemplateResult[] {
    const { first, others } = this.device;
    return [[FIRST, first] as const, ...others]
      .sort(([a], [b]) => a - b)
      .map(([number, board]) => {
        const isTroubled = Boolean(board?.failure || board?.shown.problem);
        const label = isTroubled
          ? msg(str`Show board ${number}, which has a problem`)
          : msg(str`Show board ${number}`);
        return html`<button
          class="quiet tab ${isTroubled ? "troubled" : ""}"
          aria-label=${label}
          title=${label}
          aria-pressed=${number === this.selected}
          @click=${() => this.#select(number)}
        >
          ${number}
          ${board ? html`<span class="small-leds">${(board.shown.leds ?? DARK).map((on) => html`<i .style=${`--on: ${on}`}></i>`)}</span>` : icon(Usb)}
        </button>`;
      });
  }

  #renderReal(): TemplateResult {
    if (this.device.choice === "serial")
      return renderSerialPort(this.device, this.failure, (work) => this.attempt(work));
    const { state, version, reason } = this.device.status;
    const connect = (): void => this.attempt(this.device.connect());
    return html`<div class="stack real">
      <p role="status">
        ${version ? describeBoard(version, state) : translated(this.failure || reason) || msg("Plug in a micro:bit, and choose it from the browser's list.")}
      </p>
      ${state === "disconnected" ? html`<button @click=${connect}>${icon(Usb)}${msg("Connect")}</button>` : nothing}
      <button @click=${this.#check}>${icon(Stethoscope)}${msg("Check my board")}</button>
    </div>`;
  }

  /** What the demo adds in the element's slots. */
  #renderInside(board: DemoBoard): TemplateResult {
    const { program, failure } = board;
    const isFlashing = program?.isReady === false;
    const text = isFlashing
      ? msg(str`Flashing ${program.name}…`)
      : translated(failure || this.failure || this.device.shortage);
    const remove = (): void => this.attempt(this.#remove(board));
    return html`${text ? html`<p slot="status" class="notice ${isFlashing ? "" : "error"}">${text}</p>` : nothing}
    ${this.selected === FIRST ? renderPartButtons(this.editor.parts, board.device, this.#runPartsCommand) : html`<span slot="tools">${iconButton(Trash2, msg(str`Remove board ${this.selected}`), remove)}</span>`}`;
  }
}
