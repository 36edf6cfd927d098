import { Holds } from "../../../protocol/support/page/holds.js";
import { DEFAULT_PALETTE, Emitter, paletteBytes } from "../../sdk/common/shared.js";
import { indexPicture } from "./board-picture.js";
import { decodePacket, WIDTH, type Button, type ToProgram } from "./wire.js";

/** How many pictures can be stepped back through. */
export const FRAMES_KEPT = 300;
/** A waiting program asks 200 times a second, and each answer raises an event in it. */
const ANSWER_INTERVAL = 250;

/** A program that runs answers `display-on` with its picture, well within this. */
const SILENCE_MS = 1500;

const STANDARD_PALETTE = paletteBytes(DEFAULT_PALETTE);

/** One picture on the shield's screen. */
export interface Picture {
  /** 120 rows of 160, or 128 from a board. */
  pixels: Uint8Array;
  palette: Uint8Array;
  brightness: number;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The shield as its program sees it. `frame` reports each new picture, `start` a new run, and `change` anything else. */
export class Shield extends Emitter<{ frame: Picture; start: undefined; change: undefined }> {
  /** The latest pictures that differ from the one before, oldest first. */
  readonly history: Picture[] = [];
  readonly buttons = new Holds<Button>((buttonId, down) => {
    this.send({ type: down ? "button-down" : "button-up", buttonId });
    this.emit("change", undefined);
  });
  powered = true;
  stopped = false;
  /** The program has not answered `check`, nor sent anything since. */
  isSilent = false;
  /** Pictures, changed or not. */
  received = 0;
  /** Packets that were malformed or unknown. */
  skipped = 0;
  /** Kept whatever `runId` says: that changes during a run, and the palette is not sent again. */
  #programPalette?: Uint8Array;
  #projectPalette = STANDARD_PALETTE;
  #showsNextPicture = false;
  #brightness = 100;
  #answeredAt = -Infinity;
  #silence?: ReturnType<typeof setTimeout>;

  constructor(private readonly send: (message: ToProgram) => void) {
    super();
  }

  receive(packet: Uint8Array, now: number): void {
    clearTimeout(this.#silence);
    this.#setSilent(false);
    const message = decodePacket(packet);
    if (!message) return this.#skip();
    if (message.type === "initialize") return this.#answer(now);
    // Libraries send the standard palette whatever the project's is, so that one is not the program's choice.
    if (message.type === "set-palette")
      this.#programPalette = sameBytes(message.palette, STANDARD_PALETTE) ? undefined : message.palette;
    else if (message.type === "set-brightness") this.#brightness = message.value;
    else this.received++;
    this.#show(message.type === "show-image" ? message.pixels : this.history.at(-1)?.pixels);
  }

  /** Takes a virtual board's picture, as RGBA. */
  receivePicture(rgba: Uint8Array): void {
    const picture = indexPicture(rgba, this.#projectPalette);
    if (!picture) return this.#skip();
    this.received++;
    this.#programPalette = picture.palette;
    this.#show(picture.pixels);
  }

  /** The next picture is reported even if it equals the last. */
  expectNewPicture(): void {
    this.#showsNextPicture = true;
  }

  /** Sixteen colours, which show unless the program sets its own. */
  setProjectPalette(palette: Uint8Array): void {
    this.#projectPalette = palette;
    this.#show(this.history.at(-1)?.pixels);
  }

  /** Tells the program that the shield is there, or switched off. */
  announce(now = -Infinity): void {
    this.#answeredAt = now;
    this.send({ type: this.powered ? "display-on" : "display-off" });
  }

  /** Finds out whether a program still runs, since an editor does not say when it stops one. */
  check(): void {
    clearTimeout(this.#silence);
    if (this.powered) this.#silence = setTimeout(() => this.#setSilent(true), SILENCE_MS);
    this.announce();
  }

  togglePower(): void {
    this.buttons.release();
    this.powered = !this.powered;
    this.announce();
    this.emit("change", undefined);
  }

  setRunning(running: boolean): void {
    this.buttons.release();
    this.stopped = !running;
    this.#answeredAt = -Infinity;
    if (running) this.#brightness = 100;
    this.emit("change", undefined);
  }

  #setSilent(isSilent: boolean): void {
    if (isSilent === this.isSilent) return;
    this.isSilent = isSilent;
    this.emit("change", undefined);
  }

  #skip(): void {
    this.skipped++;
    this.emit("change", undefined);
  }

  #answer(now: number): void {
    if (now - this.#answeredAt < ANSWER_INTERVAL) return;
    this.announce(now);
    this.emit("start", undefined);
  }

  #show(pixels?: Uint8Array): void {
    const last = this.#showsNextPicture ? undefined : this.history.at(-1);
    const palette = this.#programPalette ?? this.#projectPalette;
    const frame = pixels && { pixels, palette, brightness: this.#brightness };
    if (
      !frame ||
      (last?.brightness === frame.brightness &&
        sameBytes(last.palette, frame.palette) &&
        sameBytes(last.pixels, frame.pixels))
    )
      return;
    this.#showsNextPicture = false;
    if (this.history.push(frame) > FRAMES_KEPT) this.history.shift();
    this.emit("frame", frame);
  }
}

/** How many rows a picture has. */
export const heightOf = ({ pixels }: Picture): number => pixels.length / WIDTH;

/** The palette as the backlight lets it be seen. */
export function litPalette({ palette, brightness }: Picture): Uint8Array {
  return palette.map((channel) => Math.round((channel * brightness) / 100));
}
