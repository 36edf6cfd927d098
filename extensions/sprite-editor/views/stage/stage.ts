import { html, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import { clamp } from "../../../../protocol/support/clamp.js";
import { str } from "../../../../protocol/support/localize/english.js";
import { msg } from "../../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../../protocol/support/localize/localized-element.js";
import { arrowStep } from "../../../sdk/common/keys.js";
import { theme } from "../../../sdk/lit/theme.js";
import { Camera } from "./camera.js";
import { clampTo, contains, pixelAt, type Point } from "../../model/bitmap.js";
import type { Easel } from "../../model/easel.js";
import type { Studio } from "../../model/studio.js";
import { StagePainter } from "./stage-painter.js";
import { styles } from "./stage.styles.js";

/** The aids that are drawn with the sprite. */
export interface ViewOptions {
  grid: boolean;
  tiled: boolean;
  onion: boolean;
}

const TWO_POINT_TOOLS = ["line", "rectangle", "ellipse", "select"];

/**
 * The drawing surface, for mouse, touch, pen and keyboard.
 * @fires md-finished - A gesture has ended, which may have changed the colour or the selection.
 */
@customElement("md-stage")
export class Stage extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) studio!: Studio;
  /** It changes in place, so each assignment redraws. */
  @property({ attribute: false, hasChanged: () => true }) easel!: Easel;
  @property({ attribute: false }) palette: readonly string[] = [];
  @property({ attribute: false }) view!: ViewOptions;
  @query("canvas", true) private canvas!: HTMLCanvasElement;
  #painter?: StagePainter;
  readonly #camera = new Camera();
  #cursor?: Point;
  #keyStart?: Point;
  readonly #pointers = new Map<number, Point>();
  readonly #observer = new ResizeObserver(([entry]) => {
    const { width, height } = (this.#camera.stage = entry!.contentRect);
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    this.requestUpdate();
  });

  zoomBy(factor: number): void {
    this.#camera.zoomBy(factor);
    this.requestUpdate();
  }

  fit(): void {
    this.#camera.fit();
    this.requestUpdate();
  }

  override focus(): void {
    void this.updateComplete.then(() => this.canvas.focus({ preventScroll: true }));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
  }

  protected override firstUpdated(): void {
    this.#painter = new StagePainter(this.canvas.getContext("2d")!);
    this.#observer.observe(this);
  }

  protected override updated(): void {
    const { studio, easel, view, palette } = this;
    const { sprite, frame } = studio;
    if (!sprite || !frame || this.#camera.stage.width === 0) return;
    this.#camera.aimAt(sprite.id, frame, view.tiled);
    const side = ["pen", "eraser", "line"].includes(easel.tool) ? easel.brush.size : 1;
    const reach = (side - 1) >> 1;
    const cursor =
      this.#cursor && contains(frame, this.#cursor)
        ? { x: this.#cursor.x - reach, y: this.#cursor.y - reach, width: side, height: side }
        : undefined;
    const onion = view.onion ? sprite.frames[studio.frameIndex - 1] : undefined;
    this.#painter?.draw({
      ...view,
      bitmap: easel.preview ?? frame,
      palette,
      camera: this.#camera.placement,
      onion,
      cursor,
      selection: easel.selection,
      led: Boolean(sprite.led),
    });
  }

  #placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  #pixelOf(event: MouseEvent): Point {
    return this.#camera.pixelAt(this.#placeOf(event));
  }

  #finish(): void {
    this.easel.finish();
    this.dispatchEvent(new Event("md-finished"));
  }

  #onPointerDown(event: PointerEvent): void {
    this.canvas.setPointerCapture(event.pointerId);
    // A primary pointer is alone, so any other was lifted unheard. It would make a pinch of every later touch.
    if (event.isPrimary && this.#pointers.size > 0) {
      this.#pointers.clear();
      this.easel.cancel();
    }
    this.#pointers.set(event.pointerId, this.#placeOf(event));
    // The right button, and a pen's other end, erase. A second finger turns the stroke into a pinch.
    const erases = event.button > 1 ? "erase" : undefined;
    if (this.#pointers.size > 1) this.easel.cancel();
    else if (event.button !== 1)
      this.easel.begin((this.#cursor = this.#pixelOf(event)), event.altKey ? "pick" : erases);
    this.requestUpdate();
  }

  #onPointerMove(event: PointerEvent): void {
    const last = this.#pointers.get(event.pointerId);
    const place = this.#placeOf(event);
    if (last) this.#pointers.set(event.pointerId, place);
    if (last && !this.easel.isBusy) {
      const other = [...this.#pointers.values()].find((candidate) => candidate !== place);
      this.#camera.drag(last, place, other);
    } else {
      const isFreehand = !TWO_POINT_TOOLS.includes(this.easel.tool);
      for (const step of isFreehand ? (event.getCoalescedEvents?.() ?? []) : [])
        this.easel.move(this.#pixelOf(step));
      this.easel.move((this.#cursor = this.#pixelOf(event)));
    }
    this.requestUpdate();
  }

  #onPointerUp({ pointerId, type }: PointerEvent): void {
    if (!this.#pointers.delete(pointerId)) return;
    if (type === "pointercancel") this.easel.cancel();
    this.#finish();
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
      this.#camera.pan(-event.deltaX, -event.deltaY);
    else this.#camera.zoomBy(Math.exp(-clamp(event.deltaY, -50, 50) / 200), this.#placeOf(event));
    this.requestUpdate();
  }

  #moveCursor(step: Point): void {
    const { x, y } = this.#cursor ?? { x: 0, y: 0 };
    this.#cursor = clampTo(this.studio.frame!, { x: x + step.x, y: y + step.y });
    this.easel.move(this.#cursor);
    this.#camera.reveal(this.#cursor);
  }

  #onPointerLeave(): void {
    if (this.easel.isBusy) return;
    this.#cursor = undefined;
    this.requestUpdate();
  }

  #onKeyDown(event: KeyboardEvent): void {
    const step = arrowStep(event);
    // Then the arrows nudge the selection, as they do anywhere on the page.
    if (step && this.easel.selection && !this.easel.isBusy) return;
    if (step) this.#moveCursor(step);
    else if (event.key !== " " && event.key !== "Enter") return;
    else if (!event.repeat && this.easel.isBusy) this.#finish();
    else if (!event.repeat && this.easel.selection) this.easel.cancel();
    else if (!event.repeat) this.easel.begin((this.#keyStart = this.#cursor ??= { x: 0, y: 0 }));
    event.preventDefault();
    this.requestUpdate();
  }

  /** A shape may be drawn with the key held down, or with one press at each end. */
  #onKeyUp({ key }: KeyboardEvent): void {
    const awaitsSecondPress = TWO_POINT_TOOLS.includes(this.easel.tool) && this.#cursor === this.#keyStart;
    if ((key === " " || key === "Enter") && this.easel.isBusy && !awaitsSecondPress) this.#finish();
  }

  protected override render(): TemplateResult {
    const frame = this.easel.preview ?? this.studio.frame;
    const cursor = this.#cursor;
    const readout =
      frame && cursor && contains(frame, cursor)
        ? msg(str`${cursor.x}, ${cursor.y}: colour ${pixelAt(frame, cursor.x, cursor.y)}`)
        : `${frame?.width} × ${frame?.height}`;
    return html`<canvas
        tabindex="0"
        role="application"
        aria-label=${msg("Drawing. Arrow keys move, and Space uses the tool.")}
        @pointerdown=${this.#onPointerDown}
        @pointermove=${this.#onPointerMove}
        @pointerup=${this.#onPointerUp}
        @pointercancel=${this.#onPointerUp}
        @pointerleave=${this.#onPointerLeave}
        @wheel=${this.#onWheel}
        @keydown=${this.#onKeyDown}
        @keyup=${this.#onKeyUp}
        @blur=${() => this.easel.isBusy && this.#finish()}
        @contextmenu=${(event: Event) => event.preventDefault()}
      ></canvas>
      <output aria-live=${this.#pointers.size > 0 ? "off" : "polite"}>${readout}</output>`;
  }
}
