import type { Chip } from "../chip/chip.js";
import type { Wiring } from "./wiring.js";

/** A row is measured from one of its scans to the next, so that a steady picture measures steady. */
const SHORTEST_SCAN_MS = 12;
/** A row that is not being scanned is measured after this long. */
const LONGEST_SCAN_MS = 40;
const GAMMA = 2.2;
/** Interrupts that come a little late must not make a picture flicker. */
const UNSEEN_CHANGE = 0.025;
const LOOKS_FULL = 0.95;

interface Row {
  pin: number;
  isOn: boolean;
  measuredAt: number;
  /** By column. */
  litCycles: Float64Array;
  brightness: Float64Array;
}

/** The 25 LEDs, as the eye sees them. */
export class LedMatrix {
  /** From 0 to 1, row by row. It is replaced when it changes. */
  picture: readonly number[] = Array<number>(25).fill(0);
  readonly #rows: Row[];
  #lowColumns = 0;
  #changedAt = 0;
  #scannedAt = -Infinity;

  constructor(
    private readonly chip: Chip,
    private readonly wiring: Wiring["matrix"],
  ) {
    const { rows, columns } = wiring;
    const byColumn = (): Float64Array => new Float64Array(columns.length);
    this.#rows = rows.map((pin) => ({
      pin,
      isOn: false,
      measuredAt: 0,
      litCycles: byColumn(),
      brightness: byColumn(),
    }));
    chip.pins.watch(rows, () => this.#rowsChanged());
    chip.pins.watch(columns, () => this.#columnsChanged());
  }

  /** Whether firmware is running the display, and so using its pins. */
  get isScanning(): boolean {
    return this.chip.core.cycles - this.#scannedAt < LONGEST_SCAN_MS * this.chip.model.cyclesPerMs;
  }

  /** Brings `picture` up to date, and tells whether it has changed. */
  look(): boolean {
    this.#expose();
    for (const row of this.#rows) this.#measureAfter(row, LONGEST_SCAN_MS);
    const { leds } = this.wiring;
    const seen = (index: number): number => this.#rows[leds[index]![0]]!.brightness[leds[index]![1]]!;
    if (this.picture.every((shown, index) => looksTheSame(shown, seen(index)))) return false;
    this.picture = this.picture.map((shown, index) =>
      looksTheSame(shown, seen(index)) ? shown : seen(index),
    );
    return true;
  }

  #rowsChanged(): void {
    const { pins } = this.chip;
    this.#expose();
    this.#scannedAt = this.#changedAt;
    for (const row of this.#rows) {
      const isOn = pins.isDriven(row.pin) && pins.isHigh(row.pin);
      if (isOn && !row.isOn) this.#measureAfter(row, SHORTEST_SCAN_MS);
      row.isOn = isOn;
    }
  }

  #columnsChanged(): void {
    const { pins } = this.chip;
    const { columns } = this.wiring;
    this.#expose();
    this.#lowColumns = 0;
    for (let column = 0; column < columns.length; column++)
      if (pins.isDriven(columns[column]!) && !pins.isHigh(columns[column]!)) this.#lowColumns |= 1 << column;
  }

  #expose(): void {
    const elapsed = this.chip.core.cycles - this.#changedAt;
    this.#changedAt += elapsed;
    if (this.#lowColumns === 0) return;
    for (const { isOn, litCycles } of this.#rows) {
      if (!isOn) continue;
      for (let column = 0; column < litCycles.length; column++)
        if ((this.#lowColumns >> column) & 1) litCycles[column]! += elapsed;
    }
  }

  #measureAfter(row: Row, milliseconds: number): void {
    const { cyclesPerMs } = this.chip.model;
    const exposure = this.#changedAt - row.measuredAt;
    if (exposure < milliseconds * cyclesPerMs) return;
    const ghost = (this.wiring.ghostMicroseconds * cyclesPerMs) / 1000;
    // An LED at its brightest is lit for its row's share of the time.
    const brightest = exposure / this.#rows.length;
    for (let column = 0; column < row.litCycles.length; column++) {
      const lit = row.litCycles[column]!;
      row.brightness[column] = lit < ghost ? 0 : perceived(lit / brightest);
    }
    row.litCycles.fill(0);
    row.measuredAt = this.#changedAt;
  }
}

function perceived(light: number): number {
  const brightness = light ** (1 / GAMMA);
  return brightness >= LOOKS_FULL ? 1 : Math.round(brightness * 100) / 100;
}

function looksTheSame(shown: number, seen: number): boolean {
  return seen === shown || (seen > 0 && seen < 1 && shown > 0 && Math.abs(seen - shown) < UNSEEN_CHANGE);
}
