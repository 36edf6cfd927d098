import { DEFAULT_PALETTE, Emitter, paletteBytes } from "../../common/shared.js";
import { Buttons } from "./buttons.js";
import { decodePacket, type ToProgram } from "./wire.js";

export const FRAMES_KEPT = 300;
/** A waiting program asks 200 times a second, and each answer raises an event in it. */
const ANSWER_INTERVAL = 250;

export interface Frame {
  pixels: Uint8Array;
  palette: Uint8Array;
  brightness: number;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** The shield as its program sees it. `frame` reports each new picture, and `change` anything else. */
export class Shield extends Emitter<{ frame: Frame; change: undefined }> {
  /** The latest pictures that differ from the one before, oldest first. */
  readonly history: Frame[] = [];
  readonly buttons = new Buttons((buttonId, down) => {
    this.send({ type: down ? "button-down" : "button-up", buttonId });
    this.emit("change", undefined);
  });
  powered = true;
  stopped = false;
  received = 0;
  /** Packets that were malformed or unknown. */
  skipped = 0;
  /** Kept whatever `runId` says: that changes during a run, and the palette is not sent again. */
  #palette = paletteBytes(DEFAULT_PALETTE);
  #brightness = 100;
  #answeredAt = -Infinity;

  constructor(private readonly send: (message: ToProgram) => void) {
    super();
  }

  receive(packet: Uint8Array, now: number): void {
    const message = decodePacket(packet);
    if (!message) {
      this.skipped++;
      return this.emit("change", undefined);
    }
    if (message.type === "initialize")
      return now - this.#answeredAt >= ANSWER_INTERVAL ? this.announce(now) : undefined;
    if (message.type === "set-palette") this.#palette = message.palette;
    else if (message.type === "set-brightness") this.#brightness = message.value;
    else this.received++;
    this.#show(message.type === "show-image" ? message.pixels : this.history.at(-1)?.pixels);
  }

  /** Tells the program that the shield is there, or switched off. */
  announce(now = -Infinity): void {
    this.#answeredAt = now;
    this.send({ type: this.powered ? "display-on" : "display-off" });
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

  #show(pixels?: Uint8Array): void {
    const last = this.history.at(-1);
    const frame = pixels && { pixels, palette: this.#palette, brightness: this.#brightness };
    if (
      !frame ||
      (last?.brightness === frame.brightness &&
        sameBytes(last.palette, frame.palette) &&
        sameBytes(last.pixels, frame.pixels))
    )
      return;
    if (this.history.push(frame) > FRAMES_KEPT) this.history.shift();
    this.emit("frame", frame);
  }
}

/** The palette as the backlight lets it be seen. */
export function litPalette({ palette, brightness }: Frame): Uint8Array {
  return palette.map((channel) => Math.round((channel * brightness) / 100));
}
