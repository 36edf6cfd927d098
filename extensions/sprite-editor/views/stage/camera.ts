import { clamp } from "../../../../protocol/support/clamp.js";
import type { Point, Size } from "../../model/bitmap.js";

const LEAST_ZOOM = 0.1;
const MOST_ZOOM = 128;
const MARGIN = 24;

/** Where the bitmap lies on the stage, in CSS pixels. */
export interface Placement extends Point {
  zoom: number;
}

/** Zooming and panning. Until the user does either, the bitmap is fitted to the stage. */
export class Camera {
  stage: Size = { width: 0, height: 0 };
  #subject = { key: "", width: 1, height: 1, tiled: false };
  #chosen?: Placement;

  get placement(): Placement {
    return this.#chosen ?? this.#fitted;
  }

  get #fitted(): Placement {
    const { stage } = this;
    const { width, height, tiled } = this.#subject;
    const room = Math.min((stage.width - MARGIN) / width, (stage.height - MARGIN) / height) / (tiled ? 3 : 1);
    const zoom = room >= 1 ? Math.floor(room) : Math.max(room, LEAST_ZOOM);
    return {
      zoom,
      x: Math.round((stage.width - zoom * width) / 2),
      y: Math.round((stage.height - zoom * height) / 2),
    };
  }

  /** Another sprite, size or tiling is fitted afresh. */
  aimAt(id: string, { width, height }: Size, tiled: boolean): void {
    const key = [id, width, height, tiled].join();
    if (key !== this.#subject.key) this.fit();
    this.#subject = { key, width, height, tiled };
  }

  fit(): void {
    this.#chosen = undefined;
  }

  zoomBy(factor: number, around: Point = { x: this.stage.width / 2, y: this.stage.height / 2 }): void {
    const { x, y, zoom } = this.placement;
    // A tiny sprite is fitted at more than the usual most.
    const most = Math.max(MOST_ZOOM, 2 * this.#fitted.zoom);
    const ratio = clamp(zoom * factor, LEAST_ZOOM, most) / zoom;
    this.#chosen = {
      zoom: zoom * ratio,
      x: around.x - (around.x - x) * ratio,
      y: around.y - (around.y - y) * ratio,
    };
  }

  pan(across: number, down: number): void {
    const { x, y, zoom } = this.placement;
    this.#chosen = { x: x + across, y: y + down, zoom };
  }

  /** One pointer has moved. With a second one, that is a pinch. */
  drag(from: Point, to: Point, other?: Point): void {
    if (!other) return this.pan(to.x - from.x, to.y - from.y);
    const distance = ({ x, y }: Point): number => Math.hypot(x - other.x, y - other.y) || 1;
    this.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
    this.zoomBy(distance(to) / distance(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  }

  /** Pans as little as it takes to bring a pixel onto the stage. */
  reveal(pixel: Point): void {
    if (!this.#chosen) return;
    const { x, y, zoom } = this.#chosen;
    const overshoot = (place: number, room: number): number =>
      Math.min(0, place) + Math.max(0, place + zoom - room);
    this.pan(
      -overshoot(x + pixel.x * zoom, this.stage.width),
      -overshoot(y + pixel.y * zoom, this.stage.height),
    );
  }

  pixelAt(place: Point): Point {
    const { x, y, zoom } = this.placement;
    return { x: Math.floor((place.x - x) / zoom), y: Math.floor((place.y - y) / zoom) };
  }
}
