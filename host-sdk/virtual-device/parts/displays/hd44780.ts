import type { PartState } from "../part-state.js";

const COLUMNS = 16;
/** A line holds 40 characters, or 80 if it is the only one. The second starts at this address. */
const SECOND_LINE = 0x40;
const MEMORY_SIZE = 80;
const SPACE = 0x20;
/** The characters from 0xE0 on, in the usual font A00. A few have no Unicode, and get the nearest. */
const LAST_CHARACTERS = "αäβεμσρg√¹jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █";
const NOT_AS_ASCII: Record<number, string> = { 0x5c: "¥", 0x7e: "→", 0x7f: "←", 0xdf: "°" };
const HALF_WIDTH_KATAKANA = 0xff61 - 0xa1;

/** A program's own characters keep their codes, 0 to 7. */
function characterOf(code: number): string {
  if (code < 0x10) return String.fromCharCode(code & 7);
  if (code >= 0xe0) return LAST_CHARACTERS[code - 0xe0]!;
  if (code < SPACE || (code >= 0x80 && code <= 0xa0)) return " ";
  return NOT_AS_ASCII[code] ?? String.fromCharCode(code > 0xa0 ? code + HALF_WIDTH_KATAKANA : code);
}

const modulo = (value: number, size: number): number => ((value % size) + size) % size;

/** The controller of a 16 by 2 LCD, as it is after power has come. It is never busy. */
export class Hd44780 {
  readonly #text = new Uint8Array(MEMORY_SIZE).fill(SPACE);
  readonly #glyphs = new Uint8Array(64);
  /** An index of `#text`, or of `#glyphs`. */
  #position = 0;
  #isInGlyphs = false;
  #step = 1;
  #shiftsOnWrite = false;
  /** How far the text has moved to the left. */
  #shift = 0;
  #shown = { text: false, underline: false, blink: false };
  #hasTwoLines = false;
  #hasFourWires = false;
  /** With four wires, the half of a byte that has come. */
  #firstHalf?: number;

  /** What it puts on D0 to D7 while E and RW are high. */
  output(isData: boolean): number {
    const byte = isData ? this.#memory[this.#position]! : this.#address;
    return this.#firstHalf === undefined ? byte : (byte << 4) & 255;
  }

  /** E has fallen, with these levels on RS, RW, and D0 to D7. */
  strobe(isData: boolean, isRead: boolean, wires: number): void {
    if (this.#hasFourWires && this.#firstHalf === undefined) return void (this.#firstHalf = wires & 0xf0);
    const byte = this.#firstHalf === undefined ? wires : this.#firstHalf | (wires >> 4);
    this.#firstHalf = undefined;
    if (!isData) return isRead ? undefined : this.#obey(byte);
    if (!isRead) this.#memory[this.#position] = byte;
    if (!isRead && !this.#isInGlyphs && this.#shiftsOnWrite) this.#shift += this.#step;
    this.#move(this.#step);
  }

  /** All of its state but the backlight. */
  get state(): PartState {
    const length = this.#lineLength;
    const { text, underline, blink } = this.#shown;
    const rows = [0, 1].map((row) =>
      Array.from({ length: COLUMNS }, (_, column) =>
        text && row * length < MEMORY_SIZE
          ? this.#text[row * length + modulo(column + this.#shift, length)]!
          : SPACE,
      ),
    );
    const isShown = text && !this.#isInGlyphs;
    return {
      lines: rows.map((codes) => codes.map(characterOf).join("")),
      codes: rows.flat(),
      glyphs: Array.from(this.#glyphs, (row) => row & 31),
      cursor: {
        row: Math.floor(this.#position / length),
        column: modulo(this.#position - this.#shift, length),
        underline: isShown && underline,
        blink: isShown && blink,
      },
    };
  }

  get #memory(): Uint8Array {
    return this.#isInGlyphs ? this.#glyphs : this.#text;
  }

  get #lineLength(): number {
    return this.#hasTwoLines ? MEMORY_SIZE / 2 : MEMORY_SIZE;
  }

  get #address(): number {
    const inSecondLine = this.#position - this.#lineLength;
    return this.#isInGlyphs || inSecondLine < 0 ? this.#position : SECOND_LINE + inSecondLine;
  }

  #move(by: number): void {
    this.#position = modulo(this.#position + by, this.#memory.length);
  }

  #goTo(address: number): void {
    const length = this.#lineLength;
    const line = this.#hasTwoLines && address >= SECOND_LINE ? 1 : 0;
    // An address past the end of a line leads to the start of the next.
    this.#position = (line * length + Math.min(address - line * SECOND_LINE, length)) % MEMORY_SIZE;
    this.#isInGlyphs = false;
  }

  /** An instruction's highest bit says which it is. */
  #obey(instruction: number): void {
    const has = (bit: number): boolean => (instruction & bit) !== 0;
    if (has(0x80)) this.#goTo(instruction & 0x7f);
    else if (has(0x40)) {
      this.#isInGlyphs = true;
      this.#position = instruction & 0x3f;
    } else if (has(0x20)) {
      this.#hasFourWires = !has(0x10);
      this.#hasTwoLines = has(0x08);
    } else if (has(0x10)) {
      const right = has(0x04) ? 1 : -1;
      if (has(0x08)) this.#shift -= right;
      else this.#move(right);
    } else if (has(0x08)) this.#shown = { text: has(0x04), underline: has(0x02), blink: has(0x01) };
    else if (has(0x04)) {
      this.#step = has(0x02) ? 1 : -1;
      this.#shiftsOnWrite = has(0x01);
    } else if (instruction !== 0) {
      this.#goTo(0);
      this.#shift = 0;
      if (has(0x02)) return;
      this.#text.fill(SPACE);
      this.#step = 1;
    }
  }
}
