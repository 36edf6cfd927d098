import { css, LitElement } from "lit";
import { customElement, property } from "lit/decorators.js";

const KEY_STEP = 0.04;
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/**
 * A divider that is dragged, or moved with the arrow keys. Its parent gives it its shape, and so its direction.
 * @fires md-resize - `detail` is the share that the user wants.
 */
@customElement("md-splitter")
export class Splitter extends LitElement {
  static override styles = css`
    :host {
      position: relative;
      z-index: 2;
      display: grid;
      flex: none;
      place-items: center;
      min-width: 8px;
      min-height: 8px;
      cursor: row-resize;
      touch-action: none;
      outline-offset: -1px !important;
    }
    :host([aria-orientation="vertical"]) {
      cursor: col-resize;
    }
    /* Wider than it looks, for fingers. */
    :host::before {
      content: "";
      position: absolute;
      inset: calc((40px - var(--md-target)) * 2 - 2px);
    }
    /* A frame under the pointer would take the drag. */
    :host([dragging])::before {
      position: fixed;
      inset: 0;
    }
    :host::after {
      content: "";
      position: absolute;
      width: 32px;
      height: 3px;
      border-radius: 2px;
      background: var(--md-border-strong);
      opacity: 0.5;
    }
    :host([aria-orientation="vertical"])::after {
      rotate: 90deg;
    }
    :host(:hover)::after,
    :host([dragging])::after {
      background: var(--md-accent);
      opacity: 1;
    }
  `;

  /** How much of its two neighbours' room the first has, from 0 to 1. */
  @property({ type: Number }) share = 0.5;
  /** How much of the parent's room the two have together. */
  @property({ type: Number }) portion = 1;

  readonly #shape = new ResizeObserver(() => {
    this.ariaOrientation = this.offsetHeight > this.offsetWidth ? "vertical" : "horizontal";
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.role = "separator";
    this.tabIndex = 0;
    this.onpointerdown = this.#drag;
    this.onkeydown = this.#step;
    this.#shape.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#shape.disconnect();
  }

  protected override updated(): void {
    this.ariaValueNow = String(Math.round(100 * this.share));
  }

  readonly #drag = (start: PointerEvent): void => {
    const [axis, length] =
      this.ariaOrientation === "vertical"
        ? (["x", "clientWidth"] as const)
        : (["y", "clientHeight"] as const);
    const room = this.parentElement![length] * this.portion * this.#forwards;
    const { share } = this;
    this.setPointerCapture(start.pointerId);
    this.toggleAttribute("dragging", true);
    this.onpointermove = (now) => this.#ask(share + (now[axis] - start[axis]) / room);
    this.onlostpointercapture = () => {
      this.onpointermove = null;
      this.toggleAttribute("dragging", false);
    };
    // The drag must not select text.
    start.preventDefault();
  };

  readonly #step = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    this.#ask(this.share + step * KEY_STEP * this.#forwards);
  };

  /** In a mirrored page the first column is on the right, and grows to the left. */
  get #forwards(): number {
    return this.ariaOrientation === "vertical" && getComputedStyle(this).direction === "rtl" ? -1 : 1;
  }

  #ask(detail: number): void {
    this.dispatchEvent(new CustomEvent("md-resize", { detail }));
  }
}
