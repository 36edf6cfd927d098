import type { PartState } from "../part-state.js";
import type { Part, Socket } from "../part.js";
import { HEIGHT, PanelSettings, pictureOf, WIDTH } from "./ssd1306-panel.js";

const PAGES = HEIGHT / 8;
const MODE = { HORIZONTAL: 0, VERTICAL: 1, PAGE: 2 };
/** The bits of the byte that says what follows it. */
const CONTROL = { ONLY_ONE: 0x80, DATA: 0x40 };
const STATUS_OFF = 0x40;
/** How many bytes follow each command that has any. */
// prettier-ignore
const ARGUMENTS: Record<number, number> = {
  0x20: 1, 0x21: 2, 0x22: 2, 0x23: 1, 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5, 0x2c: 6, 0x2d: 6, 0x81: 1, 0x8d: 1,
  0xa3: 2, 0xa8: 1, 0xad: 1, 0xd3: 1, 0xd5: 1, 0xd6: 1, 0xd9: 1, 0xda: 1, 0xdb: 1,
};
/** Frames from one step of a scroll to the next, by its third argument. */
const SCROLL_FRAMES = [5, 64, 128, 256, 3, 4, 25, 2];
/** 54 ticks of a 370 kHz clock. */
const ROW_US = 146;

/** A range of columns or pages, and the place in it. */
class Pointer {
  at = 0;
  first = 0;
  last: number;

  constructor(private readonly size: number) {
    this.last = size - 1;
  }

  setRange(first: number, last: number): void {
    this.at = this.first = first % this.size;
    this.last = last % this.size;
  }

  /** Moves on, and tells whether that has wrapped it. */
  step(): boolean {
    const wraps = this.at === this.last;
    this.at = wraps ? this.first : (this.at + 1) % this.size;
    return wraps;
  }
}

interface Scroll {
  /** Segments for each step: 1 or -1. */
  sideways: number;
  upwards: number;
  firstPage: number;
  lastPage: number;
  frames: number;
}

/** The controller, as it is after power has come. */
class Controller {
  readonly settings = new PanelSettings();
  readonly #memory = new Uint8Array(WIDTH * PAGES);
  readonly #column = new Pointer(WIDTH);
  readonly #page = new Pointer(PAGES);
  #mode = MODE.PAGE;
  /** Where a line starts again in page mode. */
  #pageModeColumn = 0;
  #mirrorsColumns = false;
  #command: number[] = [];
  #clockDivider = 1;
  #scroll?: Scroll;
  /** Infinity while nothing scrolls. */
  #scrolledAt = Infinity;
  #picture?: PartState;

  constructor(private readonly socket: Socket) {}

  get picture(): PartState {
    this.catchUp();
    return (this.#picture ??= pictureOf(this.#memory, this.settings));
  }

  data(byte: number): void {
    const [column, page] = [this.#column, this.#page];
    // Mirroring applies as a byte is written, and leaves what is there.
    const index = page.at * WIDTH + (this.#mirrorsColumns ? WIDTH - 1 - column.at : column.at);
    if (this.#memory[index] !== byte) this.#picture = undefined;
    this.#memory[index] = byte;
    if (this.#mode === MODE.PAGE) column.at = column.at === WIDTH - 1 ? this.#pageModeColumn : column.at + 1;
    else if (this.#mode === MODE.HORIZONTAL && column.step()) page.step();
    else if (this.#mode === MODE.VERTICAL && page.step()) column.step();
  }

  /** A command's arguments may come in later transfers. */
  command(byte: number): void {
    if (this.#command.push(byte) <= (ARGUMENTS[this.#command[0]!] ?? 0)) return;
    const [code = 0, ...values] = this.#command.splice(0);
    if (this.#address(code, values)) return;
    this.#picture = undefined;
    this.#show(code, values);
    this.#setScroll(code, values);
  }

  /** Makes the steps of a scroll that are due. Sideways, they move what is in the memory. */
  catchUp(): void {
    if (!this.#scroll) return;
    const interval = this.#scroll.frames * this.#clockDivider * this.settings.rows * ROW_US;
    const steps = Math.floor((this.socket.now - this.#scrolledAt) / interval);
    if (!(steps > 0)) return;
    this.#scrolledAt += steps * interval;
    this.#move(this.#scroll, steps);
  }

  #move({ sideways, upwards, firstPage, lastPage }: Scroll, steps: number): void {
    const by = (sideways * steps) & (WIDTH - 1);
    for (let page = firstPage; page <= lastPage; page++) {
      const line = this.#memory.subarray(page * WIDTH, (page + 1) * WIDTH);
      line.set([...line.subarray(WIDTH - by), ...line.subarray(0, WIDTH - by)]);
    }
    this.settings.scrollArea.by += upwards * steps;
    this.#picture = undefined;
  }

  /** Tells whether it is a command that says where data goes. */
  #address(code: number, [first = 0, last = 0]: number[]): boolean {
    // The datasheet has the first three for page mode alone. Drivers rely on them in the other modes too.
    if (code < 0x10) this.#column.at = this.#pageModeColumn = (this.#pageModeColumn & 0x70) | code;
    else if (code < 0x20)
      this.#column.at = this.#pageModeColumn = ((code & 7) << 4) | (this.#pageModeColumn & 15);
    else if ((code & 0xf8) === 0xb0) this.#page.at = code & 7;
    else if (code === 0x20) this.#mode = Math.min(first & 3, MODE.PAGE);
    else if (code === 0x21) this.#column.setRange(first, last);
    else if (code === 0x22) this.#page.setRange(first, last);
    else if ((code & 0xfe) === 0xa0) this.#mirrorsColumns = code === 0xa1;
    else return false;
    return true;
  }

  #show(code: number, [value = 0]: number[]): void {
    const { settings } = this;
    const isOdd = (code & 1) === 1;
    if ((code & 0xc0) === 0x40) settings.startLine = code & 63;
    else if (code === 0x81) settings.contrast = value;
    else if (code === 0x8d) settings.hasChargePump = (value & 4) !== 0;
    else if ((code & 0xfe) === 0xa4) settings.isAllLit = isOdd;
    else if ((code & 0xfe) === 0xa6) settings.isInverted = isOdd;
    else if (code === 0xa8 && (value & 63) >= 15) settings.rows = (value & 63) + 1;
    else if ((code & 0xfe) === 0xae) settings.isOn = isOdd;
    else if ((code & 0xf0) === 0xc0) settings.scansBackwards = (code & 8) !== 0;
    else if (code === 0xd3) settings.offset = value & 63;
    else if (code === 0xd5) this.#clockDivider = (value & 15) + 1;
    else if (code === 0xd6) settings.isZoomed = (value & 1) === 1;
    else if (code === 0xda) {
      settings.alternatesPins = (value & 0x10) !== 0;
      settings.swapsPinHalves = (value & 0x20) !== 0;
    }
  }

  #setScroll(code: number, [first = 0, second = 0, speed = 0, lastPage = 0, rows = 0]: number[]): void {
    const { scrollArea } = this.settings;
    const scroll: Scroll = {
      // The glass is upside down, so its right is towards segment 0.
      sideways: [0x26, 0x29, 0x2c].includes(code) ? -1 : 1,
      upwards: code === 0x29 || code === 0x2a ? rows & 63 : 0,
      firstPage: second & 7,
      lastPage: lastPage & 7,
      frames: SCROLL_FRAMES[speed & 7]!,
    };
    if ([0x26, 0x27, 0x29, 0x2a].includes(code)) this.#scroll = scroll;
    else if (code === 0x2c || code === 0x2d) this.#move(scroll, 1);
    else if (code === 0x2f) this.#scrolledAt = this.socket.now;
    else if (code === 0xa3) Object.assign(scrollArea, { top: first & 63, rows: second & 127 });
    else if (code === 0x2e) {
      this.#scrolledAt = Infinity;
      scrollArea.by = 0;
    }
  }
}

/** An OLED of 128 by 64 pixels on I²C. */
export function ssd1306(socket: Socket): Part {
  let controller = new Controller(socket);
  /** Undefined while the next byte is one. */
  let control: number | undefined;
  socket.i2c("SCL", "SDA", Number(socket.attrs.i2cAddress), {
    start() {
      control = undefined;
      controller.catchUp();
    },
    write(byte) {
      if (control === undefined) return void (control = byte);
      if (control & CONTROL.DATA) controller.data(byte);
      else controller.command(byte);
      if (control & CONTROL.ONLY_ONE) control = undefined;
    },
    read: () => (controller.settings.isOn ? 0 : STATUS_OFF),
    end() {},
  });
  return {
    state: () => controller.picture,
    reset: () => void (controller = new Controller(socket)),
  };
}
