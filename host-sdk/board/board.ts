import { html, LitElement, nothing, type TemplateResult } from "lit";
import { Gamepad2, Lock, RotateCcw, Table, Vibrate, Volume2, VolumeX } from "lucide";
import { controls } from "../../extensions/sdk/lit/controls.styles.js";
import { iconButton } from "../../extensions/sdk/lit/widgets/icon.js";
import type { VirtualDevice } from "../virtual-device/index.js";
import { renderBoard, renderShield } from "./board-drawing.js";
import { drawingStyles } from "./board-drawing.styles.js";
import { BoardState } from "./board-state.js";
import { styles, tokens } from "./board.styles.js";
import { renderDials } from "./dials.js";
import type { DialName } from "./inputs.js";
import { BOARD_KEYS, Keys, SHIELD_KEYS } from "./keys.js";
import { saveLog, showDataLog } from "./log-dialog.js";

/**
 * `<md-board>`: a virtual micro:bit with its buttons, sensors, sound, shield and data log. It fills the room that it is
 * given, from 240 px across.
 * @tag md-board
 * @slot tools - Further buttons, beside the board.
 * @slot status - Further messages, under the board.
 * @cssprop --md-accent - The accent colour. The other `--md-*` properties apply too.
 * @example document.querySelector("md-board").device = new VirtualDevice({ version: "V2" });
 */
export class Board extends LitElement {
  static override styles = [tokens, controls, styles, drawingStyles];
  static override properties = { device: { attribute: false }, chartLog: { attribute: false } };

  /** With it, the data log's dialog offers "Open in the chart". What it throws is shown under the board. */
  declare chartLog?: (file: File) => unknown;
  #state?: BoardState;
  #dial: DialName = "temperature";
  #hidesShield = false;
  readonly #keys = new Keys();

  /** The board that is shown. The element does not dispose of it. */
  get device(): VirtualDevice | undefined {
    return this.#state?.device;
  }

  set device(device: VirtualDevice | undefined) {
    if (device === this.device) return;
    if (device && !device.shown) throw new TypeError("The device of <md-board> must be a VirtualDevice.");
    this.#keys.releaseAll();
    this.#state?.dispose();
    this.#state = device ? new BoardState(device, () => this.requestUpdate()) : undefined;
  }

  /** Whether a program has logged data that the user has not saved. The element keeps it through later flashes. */
  get hasUnsavedLog(): boolean {
    return this.#state?.logs.hasUnsaved ?? false;
  }

  /** Downloads each data log that is not saved yet. */
  saveLogs(): void {
    this.#state?.logs.all.filter(({ isSaved }) => !isSaved).forEach(saveLog);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#keys.releaseAll();
  }

  protected override render(): TemplateResult | typeof nothing {
    const board = this.#state;
    if (!board) return nothing;
    const showsShield = board.shown.screen !== undefined && !this.#hidesShield;
    const keys = this.#keys;
    const onDial = (dial: DialName): void => {
      this.#dial = dial;
      this.requestUpdate();
    };
    const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent): void => {
      if (!(currentTarget as Node).contains(relatedTarget as Node | null)) keys.releaseAll();
    };
    // It takes the focus from a click anywhere on it, so that keys then reach the board.
    return html`<div
      class="virtual"
      role="group"
      aria-label="micro:bit ${board.device.version}"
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
        <div class="tools">${this.#renderExtras(board)}<slot name="tools"></slot></div>
      </div>
      <div role="status">${renderMessage(board)}<slot name="status"></slot></div>
      ${renderDials(board, this.#dial, onDial)}
      <p class="hint muted">
        Click here, then hold a key:
        ${showsShield ? "the arrows, A, B or M" : "A, B, L (the logo), 0, 1 or 2"}. With Shift, it stays down.
      </p>
    </div>`;
  }

  /** A button's handler that draws the element again afterwards. */
  #drawingAfter(change: () => unknown): () => Promise<void> {
    return async () => {
      await change();
      this.requestUpdate();
    };
  }

  #renderHandling({ device, inputs, holds }: BoardState): TemplateResult[] {
    const toggleLatching = this.#drawingAfter(() => (holds.latchesNext = !holds.latchesNext));
    return [
      iconButton(RotateCcw, "Reset the board", () => device.reset()),
      iconButton(Vibrate, "Shake the board", () => inputs.shake()),
      iconButton(Lock, "Keep the next button down", toggleLatching, { pressed: holds.latchesNext }),
    ];
  }

  #renderExtras(board: BoardState): TemplateResult | typeof nothing {
    const { device, loudspeaker, logs } = board;
    if (device.version === "V1") return nothing;
    const toggleSound = this.#drawingAfter(() => loudspeaker.toggle());
    const toggleShield = this.#drawingAfter(() => (this.#hidesShield = !this.#hidesShield));
    const showLog = this.#drawingAfter(async () => {
      board.failure = "";
      await showDataLog(logs, this.renderRoot, this.chartLog).catch(
        ({ message }: Error) => (board.failure = message),
      );
    });
    return html`
      ${iconButton(loudspeaker.isOn ? Volume2 : VolumeX, "Play the board's sound", toggleSound, { pressed: loudspeaker.isOn })}
      <span class="log ${logs.hasUnsaved ? "unsaved" : ""}">${iconButton(Table, "Data log", showLog)}</span>
      ${board.shown.screen ? iconButton(Gamepad2, "Show the display shield", toggleShield, { pressed: !this.#hidesShield }) : nothing}
    `;
  }
}

function renderMessage({
  shown: { problem, speed = 1 },
  failure,
}: BoardState): TemplateResult | typeof nothing {
  const error = problem?.message || failure;
  if (error) return html`<p class="notice error">${error}</p>`;
  if (speed === 1) return nothing;
  return html`<p class="notice warning">Busy computer: ${Math.round(100 * speed)}% of real speed.</p>`;
}
