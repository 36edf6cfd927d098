import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { Gamepad2, Lock, RotateCcw, Table, Vibrate, Volume2, VolumeX } from "lucide";
import boardTranslations from "translations:board";
import hostTranslations from "translations:host";
import { controls } from "../../extensions/sdk/lit/controls.styles.js";
import { iconButton } from "../../extensions/sdk/lit/widgets/icon.js";
import { ENGLISH } from "../../protocol/support/localize/choose.js";
import { str } from "../../protocol/support/localize/english.js";
import { directionOf } from "../../protocol/support/localize/format.js";
import { inLanguage, msg, translated } from "../../protocol/support/localize/locale.js";
import { OwnLanguage } from "../../protocol/support/localize/own-language.js";
import type { VirtualDevice } from "../virtual-device/index.js";
import { renderBoard, renderShield } from "./board-drawing.js";
import { drawingStyles } from "./board-drawing.styles.js";
import { BoardState } from "./board-state.js";
import { styles, tokens } from "./board.styles.js";
import { renderDials } from "./dials.js";
import type { DialName } from "./inputs.js";
import { BOARD_KEYS, KEY, liftKey, pressKey, SHIELD_KEYS } from "./keys.js";
import { saveLog, showDataLog } from "./log-dialog.js";
import { buzzersOf } from "./loudspeaker.js";
import { renderParts } from "./parts-section.js";

/**
 * `<md-board>`: a virtual micro:bit with its buttons, sensors, sound, shield, data log and parts. It fills the room that
 * it is given, from 240 px across.
 * @tag md-board
 * @slot tools - Further buttons, beside the board.
 * @slot status - Further messages, under the board.
 * @slot part:ID - Further buttons, in the heading of the part with that id.
 * @csspart shield-remark - Says that a part has taken the display shield's pins.
 * @cssprop --md-accent - The accent colour. The other `--md-*` properties apply too.
 * @example document.querySelector("md-board").device = new VirtualDevice({ version: "V2" });
 */
export class Board extends LitElement {
  static override styles = [tokens, controls, styles, drawingStyles];
  static override properties = { device: { attribute: false }, chartLog: { attribute: false }, locale: {} };

  /** With it, the data log's dialog offers "Open in the chart". What it throws is shown under the board. */
  declare chartLog?: (file: File) => unknown;
  /** The language of its text, such as `es`. English by default. */
  declare locale?: string;
  /** The virtual board's own remarks and problems are in the host's area. */
  readonly #language = new OwnLanguage([boardTranslations, hostTranslations], () => this.requestUpdate());
  #state?: BoardState;
  #dial: DialName = "temperature";
  #hidesShield = false;

  /** The board that is shown. The element does not dispose of it. */
  get device(): VirtualDevice | undefined {
    return this.#state?.device;
  }

  set device(device: VirtualDevice | undefined) {
    if (device === this.device) return;
    if (device && !device.shown) throw new TypeError("The device of <md-board> must be a VirtualDevice.");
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
    this.#state?.holds.letGo(KEY);
  }

  protected override update(changed: PropertyValues<this>): void {
    if (changed.has("locale")) this.#language.set(this.locale).catch(console.warn);
    inLanguage(this.#language.loaded, () => super.update(changed));
  }

  protected override render(): TemplateResult | typeof nothing {
    const board = this.#state;
    if (!board) return nothing;
    const showsShield = board.hasScreen && !this.#hidesShield;
    const { loaded } = this.#language;
    const [lang, dir] = loaded ? [loaded.language, directionOf(loaded.language)] : [ENGLISH, nothing];
    const parts = renderParts(board, loaded, () => this.requestUpdate());
    const onDial = (dial: DialName): void => {
      this.#dial = dial;
      this.requestUpdate();
    };
    const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent): void => {
      if (!(currentTarget as Node).contains(relatedTarget as Node | null)) board.holds.letGo(KEY);
    };
    // It takes the focus from a click anywhere on it, so that keys then reach the board.
    return html`<div
        class="virtual ${parts === nothing ? "" : "with-parts"}"
        lang=${lang}
        dir=${dir}
        role="group"
        aria-label="micro:bit ${board.device.version}"
        tabindex="-1"
        @keydown=${(event: KeyboardEvent) => pressKey(event, board.holds, showsShield ? SHIELD_KEYS : BOARD_KEYS)}
        @keyup=${(event: KeyboardEvent) => liftKey(event, board.holds)}
        @focusout=${onFocusOut}
      >
        <div class="boards">
          <div class="tools">${this.#renderHandling(board)}</div>
          <div class="stages">
            <div class="stage" dir="ltr">${renderBoard(board)}</div>
            ${showsShield ? html`<div class="stage" dir="ltr">${renderShield(board)}</div>` : nothing}
          </div>
          <div class="tools">${this.#renderExtras(board)}<slot name="tools"></slot></div>
        </div>
        <div role="status">${renderMessage(board)}<slot name="status"></slot></div>
        ${renderDials(board, this.#dial, onDial)} ${parts}
        <p class="hint muted">
          ${showsShield ? msg("Click here, then hold a key: the arrows, A, B or M. With Shift, it stays down.") : msg("Click here, then hold a key: A, B, L (the logo), 0, 1 or 2. With Shift, it stays down.")}
        </p>
      </div>
      <div class="dialogs" lang=${lang} dir=${dir}></div>`;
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
      iconButton(RotateCcw, msg("Reset the board"), () => device.reset()),
      iconButton(Vibrate, msg("Shake the board"), () => inputs.shake()),
      iconButton(Lock, msg("Keep the next button down"), toggleLatching, { pressed: holds.latchesNext }),
    ];
  }

  #renderExtras(board: BoardState): TemplateResult | typeof nothing {
    const { device, loudspeaker, logs } = board;
    const toggleSound = this.#drawingAfter(() => loudspeaker.toggle());
    const { isOn } = loudspeaker;
    const sound = iconButton(isOn ? Volume2 : VolumeX, msg("Play the board's sound"), toggleSound, {
      pressed: isOn,
    });
    if (device.version === "V1") return isOn || buzzersOf(device).length > 0 ? sound : nothing;
    const toggleShield = this.#drawingAfter(() => (this.#hidesShield = !this.#hidesShield));
    const showLog = this.#drawingAfter(async () => {
      board.failure = "";
      const showing = inLanguage(this.#language.loaded, () =>
        showDataLog(logs, this.renderRoot.querySelector(".dialogs")!, this.chartLog),
      );
      await showing.catch(({ message }: Error) => (board.failure = message));
    });
    return html`
      ${sound}
      <span class="log ${logs.hasUnsaved ? "unsaved" : ""}"
        >${iconButton(Table, msg("Data log"), showLog)}</span
      >
      ${board.hasScreen ? iconButton(Gamepad2, msg("Show the display shield"), toggleShield, { pressed: !this.#hidesShield }) : nothing}
    `;
  }
}

function renderMessage({
  shown: { problem, speed = 1 },
  failure,
}: BoardState): TemplateResult | typeof nothing {
  const error = problem?.message || failure;
  if (error) return html`<p class="notice error">${translated(error)}</p>`;
  if (speed === 1) return nothing;
  const warning = msg(str`Busy computer: ${Math.round(100 * speed)}% of real speed.`);
  return html`<p class="notice warning">${warning}</p>`;
}
