/** Each row of LEDs as a digit in base 32, with the left LED as the highest bit. */
const SAD_FACE = "rr0eh";
const DIGITS = ["ciiic", "4c44e", "s2cgu", "u24ic", "6aiv2", "vgu1u", "24ehe", "v248g", "ehehe", "ehe48"];
const CODE_LENGTH = 3;
/** How far into its turn a digit is read: well after the last has faded. */
const READ_AT = 0.4;

function glyphOf(picture: readonly number[]): string {
  const rowAt = (start: number): string =>
    picture
      .slice(start, start + 5)
      .reduce((bits, brightness) => 2 * bits + Number(brightness > 0), 0)
      .toString(32);
  return [0, 5, 10, 15, 20].map(rowAt).join("");
}

/**
 * Reads a panic off the display, as a person does, so that it works for any firmware: with interrupts off, the
 * runtime shows a sad face and then three digits, each for the same time.
 */
export class PanicReader {
  #faceAt?: number;
  #firstDigitAt?: number;
  #digits: number[] = [];

  /** Whether the face has been seen, and the code not yet. */
  get isReading(): boolean {
    return this.#faceAt !== undefined;
  }

  reset(): void {
    this.#faceAt = this.#firstDigitAt = undefined;
    this.#digits = [];
  }

  /** Call regularly. Gives the code once it has been read. */
  look(picture: readonly number[], time: number, interruptsAreOff: boolean): number | undefined {
    if (!interruptsAreOff) return void this.reset();
    const glyph = glyphOf(picture);
    if (this.#faceAt === undefined) {
      if (glyph === SAD_FACE) this.#faceAt = time;
      return undefined;
    }
    const digit = DIGITS.indexOf(glyph);
    if (digit < 0) return undefined;
    this.#firstDigitAt ??= time;
    const turn = this.#firstDigitAt - this.#faceAt;
    if (time >= this.#firstDigitAt + (this.#digits.length + READ_AT) * turn) this.#digits.push(digit);
    if (this.#digits.length < CODE_LENGTH) return undefined;
    const code = Number(this.#digits.join(""));
    this.reset();
    return code;
  }
}
