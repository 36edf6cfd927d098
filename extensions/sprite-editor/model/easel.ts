import {
  blank,
  clampTo,
  contains,
  crop,
  erase,
  fitTo,
  outline,
  overlay,
  pixelAt,
  rectBetween,
  replaceColour,
  rotate,
  sameSize,
  type Bitmap,
  type Point,
  type Rect,
} from "./bitmap.js";
import type { Studio } from "./studio.js";
import { Stroke, type Brush, type DrawingTool } from "./tools.js";

/** Any tool of the toolbox. */
export type Tool = DrawingTool | "picker" | "select" | "hand";

/** A selection that has been lifted or pasted. What it passes over is not lost, for as long as it floats. */
interface Floating {
  under: Bitmap;
  piece: Bitmap;
}

interface Gesture {
  move(point: Point): void;
  finish?(): void;
}

/** Working on the current frame: the tool, the gesture under way, and the selection. */
export class Easel {
  /** Whether flips, turns, outlines and replaced colours reach every frame. */
  allFrames = false;
  brush: Omit<Brush, "tool"> = { colour: 2, size: 1, filled: false, mirrorAcross: false, mirrorDown: false };
  selection?: Rect;
  /** What the frame will be if the gesture ends now. */
  preview?: Bitmap;
  #tool: Tool = "pen";
  /** What a new colour leaves the eraser for. */
  #colouringTool: Tool = "pen";
  #floating?: Floating;
  #gesture?: Gesture;
  /** The frame that the selection belongs to. */
  #selectedIn?: Bitmap;
  #placing = false;

  constructor(private readonly studio: Studio) {
    studio.on("change", () => {
      if (!this.#placing && studio.frame !== this.#selectedIn) this.cancel();
    });
  }

  get tool(): Tool {
    return this.#tool;
  }

  set tool(tool: Tool) {
    this.#tool = tool;
    if (!["eraser", "picker", "select", "hand"].includes(tool)) this.#colouringTool = tool;
  }

  get isBusy(): boolean {
    return Boolean(this.#gesture);
  }

  get #frame(): Bitmap {
    return this.studio.frame!;
  }

  /** The selection, or else the whole frame. */
  get selected(): Bitmap {
    return this.#floating?.piece ?? (this.selection ? crop(this.#frame, this.selection) : this.#frame);
  }

  chooseColour(colour: number): void {
    this.brush.colour = colour;
    if (this.tool === "eraser") this.tool = this.#colouringTool;
  }

  /** `instead` is what a button or a held key makes of any tool. */
  begin(point: Point, instead?: "erase" | "pick"): void {
    const { tool } = this;
    if (tool === "picker" || instead === "pick")
      this.#gesture = {
        move: (at) => contains(this.#frame, at) && this.chooseColour(pixelAt(this.#frame, at.x, at.y)),
      };
    else if (tool === "select")
      this.#gesture =
        this.selection && contains(this.selection, point) ? this.#dragging(point) : this.#selecting(point);
    else if (tool !== "hand") this.#gesture = this.#drawing(tool, point, instead === "erase");
    this.#gesture?.move(point);
  }

  move(point: Point): void {
    this.#gesture?.move(point);
  }

  finish(): void {
    const gesture = this.#gesture;
    this.#gesture = undefined;
    gesture?.finish?.();
    this.preview = undefined;
  }

  /** Drops the gesture and the selection. */
  cancel(): void {
    this.#gesture = this.preview = this.selection = this.#floating = this.#selectedIn = undefined;
  }

  selectAll(): void {
    this.#select({ x: 0, y: 0, width: this.#frame.width, height: this.#frame.height });
  }

  nudge({ x, y }: Point): void {
    const { selection } = this;
    if (selection) this.#place(this.#lift(selection), { x: selection.x + x, y: selection.y + y });
  }

  deleteSelected(): void {
    const cleared = this.selection ? erase(this.#frame, this.selection) : blank(this.#frame);
    this.studio.setFrame(this.#floating?.under ?? cleared);
    this.cancel();
  }

  /** All of it lands on the frame: it moves in from the edge, and the sprite grows if it must. */
  paste(piece: Bitmap): void {
    const size = this.studio.sizeFor([piece]);
    const room = { width: size.width - piece.width + 1, height: size.height - piece.height + 1 };
    const corner = clampTo(room, this.selection ?? { x: 0, y: 0 });
    this.#place({ under: fitTo(this.#frame, size), piece }, corner);
    this.tool = "select";
  }

  /** Flips or turns the selection, or else the frame. A sprite that is not square turns with all its frames. */
  transform(change: (bitmap: Bitmap) => Bitmap): void {
    const { selection } = this;
    if (!selection)
      return this.#changeFrames(change, change === rotate && this.#frame.width !== this.#frame.height);
    if (!this.allFrames || this.#floating)
      return this.#place({ ...this.#lift(selection), piece: change(this.selected) }, selection);
    this.#changeFrames((frame) =>
      overlay(erase(frame, selection), change(crop(frame, selection)), selection),
    );
    this.#select(selection);
  }

  outline(): void {
    this.#changeFrames((frame) => outline(frame, this.#colour));
  }

  #changeFrames(change: (bitmap: Bitmap) => Bitmap, all = false): void {
    const { studio } = this;
    if (all || this.allFrames) studio.change({ frames: studio.sprite!.frames.map(change) });
    else studio.setFrame(change(this.#frame));
  }

  get #colour(): number {
    return this.studio.sprite?.led ? Math.sign(this.brush.colour) : this.brush.colour;
  }

  #drawing(tool: DrawingTool, start: Point, erasing: boolean): Gesture {
    this.cancel();
    // On the LEDs, the pen switches a lit one off.
    const switchesOff = tool === "pen" && this.studio.sprite?.led && pixelAt(this.#frame, start.x, start.y);
    const colour = erasing || switchesOff ? 0 : this.#colour;
    const stroke = new Stroke(this.#frame, { ...this.brush, tool, colour }, start);
    this.preview = stroke.result;
    const old = pixelAt(this.#frame, start.x, start.y);
    const finish =
      tool === "replace" && contains(this.#frame, start) && old !== colour
        ? () => this.#changeFrames((frame) => replaceColour(frame, old, colour))
        : () => this.studio.setFrame(stroke.result);
    return { move: (point) => stroke.moveTo(point), finish };
  }

  /** A click outside a selection only drops it. A drag from there makes another. */
  #selecting(start: Point): Gesture {
    const corner = clampTo(this.#frame, start);
    let isClick = Boolean(this.selection) || !contains(this.#frame, start);
    this.cancel();
    return {
      move: (point) => {
        isClick &&= point.x === start.x && point.y === start.y;
        if (!isClick) this.#select(rectBetween(corner, clampTo(this.#frame, point)));
      },
    };
  }

  #dragging(grip: Point): Gesture {
    const from = this.selection!;
    const floating = this.#lift(from);
    return {
      move: ({ x, y }) => {
        this.selection = { ...from, x: from.x + x - grip.x, y: from.y + y - grip.y };
        this.preview = overlay(floating.under, floating.piece, this.selection);
      },
      finish: () => this.#place(floating, this.selection!),
    };
  }

  #select(rect: Rect): void {
    this.selection = rect;
    this.#floating = undefined;
    this.#selectedIn = this.#frame;
  }

  #lift(rect: Rect): Floating {
    return this.#floating ?? { under: erase(this.#frame, rect), piece: crop(this.#frame, rect) };
  }

  #place(floating: Floating, { x, y }: Point): void {
    const frame = overlay(floating.under, floating.piece, { x, y });
    this.#placing = true;
    try {
      if (sameSize(frame, this.#frame)) this.studio.setFrame(frame);
      else this.studio.putFrames([frame], "instead");
    } finally {
      this.#placing = false;
    }
    this.#selectedIn = this.#frame;
    this.#floating = floating;
    this.selection = { x, y, width: floating.piece.width, height: floating.piece.height };
  }
}
