import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import {
  Gamepad2,
  Lock,
  Plus,
  RotateCcw,
  Stethoscope,
  Table,
  Trash2,
  Usb,
  Vibrate,
  Volume2,
  VolumeX,
} from "lucide";
import { icon, iconButton, theme } from "makedock/lit";
import { keyed } from "../app/keyed.js";
import type { DemoBoard } from "./demo-board.js";
import { agreesToRemove, askForProgram } from "./board-dialogs.js";
import { renderBoard, renderLights, renderShield } from "./board-drawing.js";
import { drawingStyles } from "./board-drawing.styles.js";
import type { BoardEditor } from "./board-editor.js";
import { styles } from "./board-panel.styles.js";
import { MOST_OTHERS, type BoardChoice, type DemoDevice } from "./demo-device.js";
import { renderDials } from "./dials.js";
import type { DialName } from "./inputs.js";
import { BOARD_KEYS, Keys, SHIELD_KEYS } from "./keys.js";
import { showDataLog } from "./log-dialog.js";
import { renderSerialPort } from "./serial-port-view.js";

const CHOICES: Record<BoardChoice, string> = {
  V2: "Virtual V2",
  V1: "Virtual V1",
  real: "Real micro:bit",
  serial: "Serial port",
};
const FIRST = 1;

/** The choice of board, and each virtual one's LEDs, buttons, sensors and shield. */
@customElement("md-board-panel")
export class BoardPanel extends LitElement {
  static override styles = [theme, styles, drawingStyles];

  @property({ attribute: false }) device!: DemoDevice;
  @property({ attribute: false }) editor!: BoardEditor;
  /** The number of the board that is shown. */
  @state() private selected = FIRST;
  @state() private dial: DialName = "temperature";
  @state() private hidesShield = false;
  @state() private failure = "";
  readonly #keys = new Keys();
  #wasFlashing = false;
  #stopListening?: () => void;

  get #board(): DemoBoard | undefined {
    return this.device.others.get(this.selected) ?? this.device.first;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopListening?.();
    this.#stopListening = undefined;
    this.#keys.releaseAll();
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.#stopListening ??= this.device.on("change", () => this.requestUpdate());
    // Flash writes the first board, which then comes into view.
    const isFlashing = this.device.status.state === "flashing";
    if (!this.device.others.has(this.selected) || (isFlashing && !this.#wasFlashing)) this.selected = FIRST;
    this.#wasFlashing = isFlashing;
  }

  #attempt(work: Promise<void>): void {
    this.failure = "";
    work.catch((error: Error) => (this.failure = error.message));
  }

  #choose({ target }: Event): void {
    this.device.choose((target as HTMLSelectElement).value as BoardChoice);
    this.#attempt(this.device.connect());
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
    this.#attempt(import("../board-check/check-dialogs.js").then(({ checkBoard }) => checkBoard(options)));
  };

  protected override render(): TemplateResult {
    const board = this.#board;
    const { size } = this.device.others;
    const add = (): void => this.#attempt(this.#add());
    return html`<h2 class="visually-hidden">Board</h2>
      <div class="row">
        ${board && this.selected !== FIRST ? this.#renderProgram(board) : this.#renderChoice()}
        ${size > 0 ? this.#renderTabs() : board && iconButton(Stethoscope, "Check my board", this.#check)}
        ${size < MOST_OTHERS ? iconButton(Plus, "Add a board", add) : nothing}
      </div>
      ${board ? keyed(board, this.#renderVirtual(board)) : this.#renderReal()}`;
  }

  #renderChoice(): TemplateResult {
    return html`<select aria-label="Board" @change=${this.#choose}>
      ${Object.entries(CHOICES).map(([value, label]) => html`<option value=${value} .selected=${value === this.device.choice}>${label}</option>`)}
    </select>`;
  }

  #renderProgram(board: DemoBoard): TemplateResult {
    const name = board.program?.name ?? "No program";
    return html`<button
      class="program"
      aria-label="Program of board ${this.selected}: ${name}"
      title="Flash another program"
      aria-disabled=${board.program?.isReady === false}
      @click=${() => this.#attempt(this.#reflash(board))}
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
        const label = `Show board ${number}${isTroubled ? ", which has a problem" : ""}`;
        return html`<button
          class="quiet tab ${isTroubled ? "troubled" : ""}"
          aria-label=${label}
          title=${label}
          aria-pressed=${number === this.selected}
          @click=${() => this.#select(number)}
        >
          ${number} ${board ? html`<span class="small-leds">${renderLights(board)}</span>` : icon(Usb)}
        </button>`;
      });
  }

  #renderReal(): TemplateResult {
    if (this.device.choice === "serial")
      return renderSerialPort(this.device, this.failure, (work) => this.#attempt(work));
    const { state, version, reason } = this.device.status;
    const connect = (): void => this.#attempt(this.device.connect());
    return html`<div class="stack real">
      <p role="status">
        ${version ? `A micro:bit ${version} is ${state}.` : this.failure || reason || "Plug in a micro:bit, and choose it from the browser's list."}
      </p>
      ${state === "disconnected" ? html`<button @click=${connect}>${icon(Usb)}Connect</button>` : nothing}
      <button @click=${this.#check}>${icon(Stethoscope)}Check my board</button>
    </div>`;
  }

  #renderVirtual(board: DemoBoard): TemplateResult {
    const showsShield = board.shown.screen !== undefined && !this.hidesShield;
    const keys = this.#keys;
    const onDial = (dial: DialName): void => {
      this.dial = dial;
      this.requestUpdate();
    };
    const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent): void => {
      if (!(currentTarget as Node).contains(relatedTarget as Node | null)) keys.releaseAll();
    };
    // It takes the focus from a click anywhere on it, so that keys then reach the board.
    return html`<div
      class="virtual"
      tabindex="-1"
      @keydown=${(event: KeyboardEvent) => keys.down(event, board.holds, showsShield ? SHIELD_KEYS : BOARD_KEYS)}
      @keyup=${(event: KeyboardEvent) => keys.up(event)}
      @focusout=${onFocusOut}
    >
      <div class="boards">
        <div class="tools">${this.#renderHandling(board)}</div>
        <div class="stages">
          <div class="stage">${renderBoard(board)}</div>
          ${showsShield ? html`<div class="stage">${renderShield(board)}</div>` : nothing}
        </div>
        <div class="tools">${this.#renderExtras(board)}</div>
      </div>
      <div role="status">${this.#renderMessage(board)}</div>
      ${renderDials(board, this.dial, onDial)}
      <p class="hint muted">
        Click here, then hold a key:
        ${showsShield ? "the arrows, A, B or M" : "A, B, L (the logo), 0, 1 or 2"}. With Shift, it stays down.
      </p>
    </div>`;
  }

  #renderMessage({ shown: { problem, speed = 1 }, program, failure }: DemoBoard): unknown {
    if (program?.isReady === false) return html`<p class="notice">Flashing ${program.name}…</p>`;
    const error = problem?.message || failure || this.failure || this.device.shortage;
    if (error) return html`<p class="notice error">${error}</p>`;
    if (speed === 1) return nothing;
    return html`<p class="notice warning">Busy computer: ${Math.round(100 * speed)}% of real speed.</p>`;
  }

  #renderHandling(board: DemoBoard): TemplateResult[] {
    const { device, inputs, holds } = board;
    return [
      iconButton(RotateCcw, "Reset the board", () => device.reset()),
      iconButton(Vibrate, "Shake the board", () => inputs.shake()),
      iconButton(Lock, "Keep the next button down", () => board.toggleLatching(), {
        pressed: holds.latchesNext,
      }),
    ];
  }

  #renderExtras(board: DemoBoard): TemplateResult {
    const { loudspeaker } = this.device;
    const isV2 = board.device.version === "V2";
    const toggleSound = (): void => {
      loudspeaker.toggle();
      this.requestUpdate();
    };
    const toggleShield = (): boolean => (this.hidesShield = !this.hidesShield);
    const showLog = (): void =>
      this.#attempt(showDataLog(this.editor, board.logs).then(() => this.requestUpdate()));
    return html`
      ${isV2 ? iconButton(loudspeaker.isOn ? Volume2 : VolumeX, "Play the board's sound", toggleSound, { pressed: loudspeaker.isOn }) : nothing}
      ${isV2 ? html`<span class="log ${board.logs.hasUnsaved ? "unsaved" : ""}">${iconButton(Table, "Data log", showLog)}</span>` : nothing}
      ${board.shown.screen ? iconButton(Gamepad2, "Show the display shield", toggleShield, { pressed: !this.hidesShield }) : nothing}
      ${this.selected === FIRST ? nothing : iconButton(Trash2, `Remove board ${this.selected}`, () => this.#attempt(this.#remove(board)))}
    `;
  }
}
