import type { Alarm } from "../alarms.js";
import type { ChipAccess } from "../peripheral.js";

/** The bits of an SPI master's CONFIG. */
const CONFIG = { LSB_FIRST: 1, CPHA: 2, CPOL: 4 };

/** One transfer. A pin that is not connected is -1. */
export interface WireTransfer {
  pins: { clock: number; out: number; in: number };
  config: number;
  cyclesPerBit: number;
  outgoing: Uint8Array;
  /** Called with as many bytes as were sent. */
  done(incoming: Uint8Array): void;
}

/** Plays an SPI transfer edge by edge, for the parts on its pins. */
export class SpiWires {
  readonly #nextEdge: Alarm;
  #playing?: { transfer: WireTransfer; incoming: Uint8Array; start: number; halves: number };

  constructor(private readonly chip: ChipAccess) {
    this.#nextEdge = chip.alarms.add(() => this.#playHalfBit());
  }

  get isBusy(): boolean {
    return this.#playing !== undefined;
  }

  play(transfer: WireTransfer): void {
    const incoming = new Uint8Array(transfer.outgoing.length);
    this.#playing = { transfer, incoming, start: this.chip.core.cycles, halves: 0 };
    this.#nextEdge.after(0);
  }

  /** Gives the pins back. */
  stop(): void {
    if (!this.#playing) return;
    const { pins } = this.#playing.transfer;
    this.#playing = undefined;
    this.#nextEdge.at(Infinity);
    for (const pin of [pins.clock, pins.out]) this.#drive(pin, undefined);
  }

  #drive(pin: number, high: boolean | undefined): void {
    if (pin >= 0) this.chip.pins.take(pin, high);
  }

  /** A bit is put out at its start, and read in its middle. */
  #playHalfBit(): void {
    const playing = this.#playing!;
    const { transfer, incoming } = playing;
    const { pins, config, outgoing } = transfer;
    const half = playing.halves++;
    const index = half >> 4;
    if (index === outgoing.length) {
      this.stop();
      return transfer.done(incoming);
    }
    const place = (half >> 1) & 7;
    const bit = config & CONFIG.LSB_FIRST ? 1 << place : 0x80 >> place;
    const isMiddle = half % 2 === 1;
    if (!isMiddle) this.#drive(pins.out, (outgoing[index]! & bit) !== 0);
    else if (pins.in >= 0 && this.chip.pins.isHigh(pins.in)) incoming[index]! |= bit;
    const isActive = isMiddle === !(config & CONFIG.CPHA);
    this.#drive(pins.clock, isActive === !(config & CONFIG.CPOL));
    this.#nextEdge.at(playing.start + (playing.halves * transfer.cyclesPerBit) / 2);
  }
}
