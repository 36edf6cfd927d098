import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { ChevronDown, ChevronLeft, ChevronRight, ChevronUp, Menu, MousePointerClick, Power } from "lucide";
import { clamp } from "../../../protocol/support/clamp.js";
import { english } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { arrowStep } from "../../sdk/common/keys.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { theme } from "../../sdk/lit/theme.js";
import { styles } from "./handheld.styles.js";
import type { Shield } from "../model/shield.js";
import { HEIGHT, WIDTH, type Button } from "../model/wire.js";

const BUTTON_NAMES: Record<string, string> = {
  up: english("up"),
  down: english("down"),
  left: english("left"),
  right: english("right"),
  menu: english("menu"),
};

/** A place on the screen. */
export interface Pixel {
  x: number;
  y: number;
}

const ARROWS = { up: ChevronUp, left: ChevronLeft, right: ChevronRight, down: ChevronDown };
const LONG_STEP = 10;
const within = (value: number, size: number): number => clamp(Math.floor(value), 0, size - 1);

/**
 * The drawn shield: its screen and its buttons.
 * @fires md-inspect - `detail` is the pixel under the pointer or the arrow keys, or null.
 */
@customElement("md-handheld")
export class Handheld extends LocalizedElement {
  static override styles = [theme, styles];

  /** It changes in place, so each assignment redraws. */
  @property({ attribute: false, hasChanged: () => true }) shield!: Shield;
  @property({ attribute: false }) canvas?: HTMLCanvasElement;
  @property({ attribute: false }) inspected?: Pixel;
  /** Covers the screen. */
  @property() message = "";
  /** The keys go elsewhere until the user clicks. */
  @property({ type: Boolean }) needsClick = false;
  @property({ type: Boolean }) buttonsOff = false;
  /** A press stays down until the next one. */
  @property({ type: Boolean }) latching = false;
  /** On the screen, the arrow keys move the inspector instead of playing. */
  @property({ type: Boolean }) paused = false;

  get #rows(): number {
    return this.canvas?.height ?? HEIGHT;
  }

  /** The focus goes to the screen, so that Enter means A. */
  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>(".screen")?.focus({ preventScroll: true });
  }

  #inspect(detail: Pixel | null): void {
    this.dispatchEvent(new CustomEvent("md-inspect", { detail }));
  }

  #onScreenPointer({ clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = this.canvas!.getBoundingClientRect();
    this.#inspect({
      x: within(((clientX - left) / width) * WIDTH, WIDTH),
      y: within(((clientY - top) / height) * this.#rows, this.#rows),
    });
  }

  #onScreenKey(event: KeyboardEvent): void {
    const step = arrowStep(event, LONG_STEP);
    if (!this.paused || !step) return;
    event.preventDefault();
    const { x, y } = this.inspected ?? { x: WIDTH / 2, y: HEIGHT / 2 };
    this.#inspect({ x: within(x + step.x, WIDTH), y: within(y + step.y, this.#rows) });
  }

  #renderButton(button: Button, face: unknown): TemplateResult {
    const { buttons } = this.shield;
    const holderOf = ({ pointerId }: PointerEvent): string => `pointer:${pointerId}`;
    const down = (event: PointerEvent): void => {
      if (event.button !== 0 || this.buttonsOff) return;
      // A finger is captured by default, and then could not slide to the next direction.
      (event.target as Element).releasePointerCapture(event.pointerId);
      buttons.press(holderOf(event), button, this.latching || event.shiftKey);
    };
    const enter = (event: PointerEvent): void => {
      if (event.buttons === 1 && !this.latching && !this.buttonsOff) buttons.set(holderOf(event), button);
    };
    const up = (event: PointerEvent): void => buttons.set(holderOf(event), undefined);
    const key = (event: KeyboardEvent): void => {
      if (event.key !== " " && event.key !== "Enter") return;
      event.preventDefault();
      if (!event.repeat) buttons.press(`key:${event.code}`, button, this.latching || event.shiftKey);
    };
    const keepFocus = (event: Event): void => {
      event.preventDefault();
      this.focus();
    };
    return html`<button
      class="${button} ${buttons.isDown(button) ? "pressed" : ""}"
      aria-label=${translated(BUTTON_NAMES[button] ?? button.toUpperCase())}
      aria-pressed=${buttons.isDown(button)}
      ?disabled=${this.buttonsOff}
      @pointerdown=${down}
      @pointerenter=${enter}
      @pointerup=${up}
      @pointerleave=${up}
      @pointercancel=${up}
      @keydown=${key}
      @mousedown=${keepFocus}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      ${face}
    </button>`;
  }

  protected override render(): TemplateResult {
    const { inspected, shield } = this;
    return html`<div class="case" .style=${`--rows: ${this.#rows}`}>
      <div
        class="screen"
        role="group"
        tabindex="0"
        aria-label=${msg("Screen. While it is paused, the arrow keys inspect pixels.")}
        @pointermove=${this.#onScreenPointer}
        @pointerdown=${this.#onScreenPointer}
        @pointerleave=${() => this.paused || this.#inspect(null)}
        @keydown=${this.#onScreenKey}
      >
        ${this.canvas}
        ${inspected && this.paused ? html`<div class="marker" .style=${`--x: ${inspected.x}; --y: ${inspected.y}`}></div>` : nothing}
        ${this.message ? html`<p class="message" dir="auto">${this.message}</p>` : nothing}
        ${this.needsClick ? html`<p class="invitation">${icon(MousePointerClick)}${msg("Click to play")}</p>` : nothing}
      </div>
      <div class="pad">
        ${Object.entries(ARROWS).map(([button, shapes]) => this.#renderButton(button as Button, icon(shapes)))}
      </div>
      <div class="small">
        ${this.#renderButton("menu", icon(Menu))}
        <button
          aria-label=${msg("Power")}
          aria-pressed=${shield.powered}
          @click=${() => shield.togglePower()}
        >
          ${icon(Power)}
        </button>
      </div>
      <div class="round">${this.#renderButton("b", "B")}${this.#renderButton("a", "A")}</div>
    </div>`;
  }
}
