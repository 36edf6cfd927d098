/** A picture, row by row from the top left. */
export interface Picture {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** Four bytes for each pixel, row by row. */
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

const COMMAND = {
  SWRESET: 0x01,
  SLPIN: 0x10,
  SLPOUT: 0x11,
  INVOFF: 0x20,
  INVON: 0x21,
  DISPOFF: 0x28,
  DISPON: 0x29,
  CASET: 0x2a,
  RASET: 0x2b,
  RAMWR: 0x2c,
  RGBSET: 0x2d,
  MADCTL: 0x36,
  COLMOD: 0x3a,
};
const MADCTL = { MY: 0x80, MX: 0x40, MV: 0x20, BGR: 0x08 };
/** By COLMOD. */
const BITS_PER_PIXEL: Record<number, number> = { 3: 12, 5: 16, 6: 24 };
/** Where the look-up table has each colour. */
const TABLE = { RED: 0, GREEN: 32, BLUE: 96, SIZE: 128 };

/** The panel lies on its side: its 160 rows run across the shield, and its 128 columns up it. */
const WIDTH = 160;
const HEIGHT = 128;
/** What programs for Arcade's screen use of it. */
const ARCADE_HEIGHT = 120;
const WHITE = 0xffffff;
const UNKNOWN = -1;

const sixToEightBits = (value: number): number => ((value & 63) << 2) | ((value & 63) >> 4);

function isSame(first: Int32Array, second: Int32Array): boolean {
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

/** The shield's display controller. */
export class St7735 {
  /** How the glass differs between makers. */
  panel = { upsideDown: false, blueFirst: false, inverted: false };
  /** Counts the changes of `picture`. */
  version = 0;
  /** Each command with its data, once the next has begun. */
  onCommand?: (command: number, data: Uint8Array) => void;
  /** Colours as 0xRRGGBB: what is being written, and what was there when a window was last filled. */
  readonly #memory = new Int32Array(WIDTH * HEIGHT);
  readonly #shown = new Int32Array(WIDTH * HEIGHT);
  /** By a pixel of 12 bits, since the last RAMWR. */
  readonly #knownColours = new Int32Array(1 << 12);
  #unpacked = new Int32Array(0);
  #picture?: Picture;
  #height = HEIGHT;
  /** In the window that is being filled. */
  #lowestDrawn = 0;
  #command = 0;
  #data: number[] = [];
  #table?: Uint8Array;
  #madctl = 0;
  #bitsPerPixel = 24;
  #asleep = true;
  #on = false;
  #inverted = false;
  #columns = { start: 0, end: HEIGHT - 1 };
  #rows = { start: 0, end: WIDTH - 1 };
  #column = 0;
  #row = 0;
  #bits = 0;
  #bitCount = 0;

  get isOn(): boolean {
    return this.#on;
  }

  get picture(): Picture {
    return (this.#picture ??= this.#draw());
  }

  reset(): void {
    if (this.#on) this.#changed();
    this.#table = undefined;
    this.#madctl = this.#lowestDrawn = this.#command = 0;
    this.#bitsPerPixel = 24;
    this.#asleep = true;
    this.#on = this.#inverted = false;
    this.#columns = { start: 0, end: HEIGHT - 1 };
    this.#rows = { start: 0, end: WIDTH - 1 };
  }

  command(command: number): void {
    this.onCommand?.(this.#command, Uint8Array.from(this.#data));
    this.#data = [];
    if (command === COMMAND.SWRESET) this.reset();
    this.#command = command;
    if (command === COMMAND.RAMWR) {
      this.#column = this.#columns.start;
      this.#row = this.#rows.start;
      this.#bitCount = 0;
      this.#knownColours.fill(UNKNOWN);
      return;
    }
    if (command === COMMAND.SLPIN || command === COMMAND.SLPOUT) this.#asleep = command === COMMAND.SLPIN;
    else if (command === COMMAND.DISPON || command === COMMAND.DISPOFF) this.#on = command === COMMAND.DISPON;
    else if (command === COMMAND.INVON || command === COMMAND.INVOFF)
      this.#inverted = command === COMMAND.INVON;
    else return;
    this.#changed();
  }

  data(bytes: Uint8Array): void {
    const isPixels = this.#command === COMMAND.RAMWR;
    if (isPixels) this.#pixels(bytes);
    if (isPixels && !this.onCommand) return;
    for (const byte of bytes) {
      if (!isPixels && this.#data.length >= TABLE.SIZE) return;
      this.#data.push(byte);
      if (!isPixels) this.#parameter();
    }
  }

  #parameter(): void {
    const command = this.#command;
    const data = this.#data;
    if (command === COMMAND.MADCTL) this.#madctl = data[0]!;
    else if (command === COMMAND.COLMOD) this.#bitsPerPixel = BITS_PER_PIXEL[data[0]! & 7] ?? 24;
    else if (command === COMMAND.RGBSET)
      (this.#table ??= new Uint8Array(TABLE.SIZE))[data.length - 1] = data.at(-1)!;
    else if (data.length === 4) {
      const range = { start: (data[0]! << 8) | data[1]!, end: (data[2]! << 8) | data[3]! };
      if (command === COMMAND.CASET) this.#columns = range;
      if (command === COMMAND.RASET) this.#rows = range;
    }
  }

  /** A game sends a million pixels a second, so they are placed a row of the window at a time. */
  #pixels(bytes: Uint8Array): void {
    const [columns, rows] = [this.#columns, this.#rows];
    const count = this.#unpack(bytes);
    for (let from = 0; from < count;) {
      const length = Math.min(count - from, Math.max(1, columns.end + 1 - this.#column));
      this.#place(from, length);
      from += length;
      this.#column += length;
      if (this.#column <= columns.end) continue;
      this.#column = columns.start;
      if (++this.#row <= rows.end) continue;
      this.#row = rows.start;
      this.#show(this.#lowestDrawn);
      this.#lowestDrawn = 0;
    }
  }

  /** Puts the colours of the whole pixels in `#unpacked`, and gives their number. */
  #unpack(bytes: Uint8Array): number {
    if (this.#unpacked.length < bytes.length) this.#unpacked = new Int32Array(bytes.length);
    const colours = this.#unpacked;
    const size = this.#bitsPerPixel;
    let bits = this.#bits;
    let bitCount = this.#bitCount;
    let count = 0;
    for (let index = 0; index < bytes.length; index++) {
      bits = ((bits << 8) | bytes[index]!) & 0xffffff;
      bitCount += 8;
      if (bitCount >= size) colours[count++] = bits >> (bitCount -= size);
    }
    this.#bits = bits;
    this.#bitCount = bitCount;
    const known = this.#knownColours;
    for (let index = 0; index < count; index++) {
      const pixel = colours[index]!;
      const colour = size === 12 ? known[pixel & 0xfff]! : UNKNOWN;
      colours[index] = colour !== UNKNOWN ? colour : (known[pixel & 0xfff] = this.#colour(pixel));
    }
    return count;
  }

  /** Draws some of `#unpacked` along the present row, as far as that is on the panel. */
  #place(from: number, length: number): void {
    const madctl = this.#madctl ^ (this.panel.upsideDown ? MADCTL.MX | MADCTL.MY : 0);
    const goesAcross = (madctl & MADCTL.MV) !== 0;
    const across = goesAcross ? this.#column : this.#row;
    const up = goesAcross ? this.#row : this.#column;
    if (across >= WIDTH || up >= HEIGHT) return;
    const count = Math.min(length, goesAcross ? WIDTH - across : HEIGHT - up);
    const x = madctl & MADCTL.MY ? WIDTH - 1 - across : across;
    const y = madctl & MADCTL.MX ? up : HEIGHT - 1 - up;
    const [xStep, yStep] = [madctl & MADCTL.MY ? -1 : 1, madctl & MADCTL.MX ? WIDTH : -WIDTH];
    const step = goesAcross ? xStep : yStep;
    const memory = this.#memory;
    const colours = this.#unpacked;
    for (let index = 0; index < count; index++) memory[y * WIDTH + x + index * step] = colours[from + index]!;
    this.#lowestDrawn = Math.max(this.#lowestDrawn, step === WIDTH ? y + count - 1 : y);
  }

  /** Pixels of 12 and 16 bits go through the look-up table, which programs load with their palette. */
  #colour(pixel: number): number {
    if (this.#bitsPerPixel === 24) return this.#mix(pixel >> 18, pixel >> 10, pixel >> 2);
    const is12 = this.#bitsPerPixel === 12;
    const first = is12 ? (pixel >> 8) & 15 : (pixel >> 11) & 31;
    const green = is12 ? (pixel >> 4) & 15 : (pixel >> 5) & 63;
    const last = is12 ? pixel & 15 : pixel & 31;
    const table = this.#table;
    if (table)
      return this.#mix(table[TABLE.RED + first]!, table[TABLE.GREEN + green]!, table[TABLE.BLUE + last]!);
    const scale = is12 ? 63 / 15 : 63 / 31;
    return this.#mix(
      Math.round(first * scale),
      is12 ? Math.round(green * scale) : green,
      Math.round(last * scale),
    );
  }

  #mix(first: number, green: number, last: number): number {
    const redShift = Boolean(this.#madctl & MADCTL.BGR) !== this.panel.blueFirst ? 0 : 16;
    return (
      (sixToEightBits(first) << redShift) |
      (sixToEightBits(green) << 8) |
      (sixToEightBits(last) << (16 - redShift))
    );
  }

  #show(lowestDrawn: number): void {
    const memory = this.#memory;
    const shown = this.#shown;
    const usesLess = lowestDrawn === ARCADE_HEIGHT - 1 || this.#height === ARCADE_HEIGHT;
    const black = this.panel.inverted ? WHITE : 0;
    let blankFrom = memory.length;
    while (blankFrom > ARCADE_HEIGHT * WIDTH && memory[blankFrom - 1] === black) blankFrom--;
    const isRestBlank = blankFrom === ARCADE_HEIGHT * WIDTH;
    const height = usesLess && lowestDrawn < ARCADE_HEIGHT && isRestBlank ? ARCADE_HEIGHT : HEIGHT;
    if (height === this.#height && isSame(memory, shown)) return;
    this.#height = height;
    shown.set(memory);
    this.#changed();
  }

  #changed(): void {
    this.#picture = undefined;
    this.version++;
  }

  #draw(): Picture {
    const height = this.#height;
    const rgba = new Uint8ClampedArray(4 * WIDTH * height);
    const pixels = new DataView(rgba.buffer);
    const isDark = this.#asleep || !this.#on;
    const inversion = this.#inverted !== this.panel.inverted ? WHITE : 0;
    for (let index = 0; index < WIDTH * height; index++)
      pixels.setUint32(4 * index, (isDark ? 0 : (this.#shown[index]! ^ inversion) << 8) | 0xff);
    return { width: WIDTH, height, rgba };
  }
}
