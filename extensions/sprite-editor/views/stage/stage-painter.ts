import type { Placement } from "./camera.js";
import type { Bitmap, Rect } from "../../model/bitmap.js";
import { paint, toImageData } from "../painting.js";

const GRID_FROM_ZOOM = 6;
const ONION_OPACITY = 0.3;

type Box = [x: number, y: number, width: number, height: number];

/** Everything that the stage draws. */
export interface Scene {
  bitmap: Bitmap;
  palette: readonly string[];
  camera: Placement;
  onion?: Bitmap;
  selection?: Rect;
  cursor?: Rect;
  grid: boolean;
  tiled: boolean;
  led: boolean;
}

/** Draws the frame being edited, with all that helps to edit it. */
export class StagePainter {
  readonly #layer = document.createElement("canvas");

  readonly #paper: CanvasPattern;

  constructor(private readonly context: CanvasRenderingContext2D) {
    const squares = toImageData({ width: 2, height: 2, pixels: Uint8Array.of(1, 2, 2, 1) }, [
      "#000000",
      "#e4e3ee",
      "#cfcede",
    ]);
    this.#paper = context.createPattern(paint(this.#layer, squares), "repeat")!;
  }

  draw(scene: Scene): void {
    const { context } = this;
    const { bitmap, camera, selection, cursor } = scene;
    const onStage = ({ x, y, width, height }: Rect): Box => [
      camera.x + x * camera.zoom,
      camera.y + y * camera.zoom,
      width * camera.zoom,
      height * camera.zoom,
    ];
    const whole = onStage({ x: 0, y: 0, ...bitmap });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(
      0,
      0,
      context.canvas.width / devicePixelRatio,
      context.canvas.height / devicePixelRatio,
    );
    context.imageSmoothingEnabled = false;
    this.#drawPaper(scene, whole);

    context.globalAlpha = ONION_OPACITY;
    if (scene.onion) context.drawImage(paint(this.#layer, toImageData(scene.onion, scene.palette)), ...whole);
    context.globalAlpha = 1;
    paint(this.#layer, toImageData(bitmap, scene.palette));
    const shifts = scene.tiled ? [-1, 0, 1] : [0];
    for (const across of shifts)
      for (const down of shifts)
        context.drawImage(
          this.#layer,
          ...onStage({ ...bitmap, x: across * bitmap.width, y: down * bitmap.height }),
        );

    if (scene.led || (scene.grid && camera.zoom >= GRID_FROM_ZOOM)) this.#drawGrid(scene, whole);
    if (selection) this.#drawFrame(onStage(selection), [5, 5]);
    if (cursor) this.#drawFrame(onStage(cursor), []);
  }

  /** A chequerboard shows what is transparent. */
  #drawPaper({ led, camera }: Scene, box: Box): void {
    const square = camera.zoom >= 16 ? camera.zoom / 2 : camera.zoom * Math.ceil(12 / camera.zoom);
    this.#paper.setTransform(new DOMMatrix([square, 0, 0, square, camera.x, camera.y]));
    this.context.fillStyle = led ? "#3a3946" : this.#paper;
    this.context.fillRect(...box);
  }

  #drawGrid({ bitmap, camera, led }: Scene, [x, y, width, height]: Box): void {
    const { context } = this;
    const thickness = led ? camera.zoom / 4 : 1;
    context.fillStyle = led ? "#17161f" : "#1d1c2e30";
    for (let column = 0; column <= bitmap.width; column++)
      context.fillRect(
        Math.round(x + column * camera.zoom - thickness / 2),
        y - thickness / 2,
        thickness,
        height + thickness,
      );
    for (let row = 0; row <= bitmap.height; row++)
      context.fillRect(x, Math.round(y + row * camera.zoom - thickness / 2), width, thickness);
  }

  /** Light over dark, so that it shows on any colour. */
  #drawFrame(box: Box, dashes: number[]): void {
    const { context } = this;
    for (const [strokeStyle, lineWidth, dash] of [
      ["#000", 3, []],
      ["#fff", 1.5, dashes],
    ] as const) {
      Object.assign(context, { strokeStyle, lineWidth }).setLineDash([...dash]);
      context.strokeRect(...box);
    }
  }
}
