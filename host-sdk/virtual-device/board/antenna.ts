import type { Alarm } from "../chip/alarms.js";
import type { Chip } from "../chip/chip.js";
import type { RadioPacket } from "../chip/world.js";

/** A radio packet, with who sent it and when. */
export interface Transmission {
  packet: RadioPacket;
  /** The sender's serial number. */
  sender: number;
  /** By the sender's own clock, in milliseconds. */
  time: number;
}

/** Boards run in turns, so a burst arrives all at once. Its gaps are played back, up to this length. */
const LONGEST_GAP_MS = 20;
/** A packet waits for a radio that is sending, or between two packets, instead of being lost. */
const RETRY_MS = 0.25;
const RETRIES = 12;
/** For a board that is not running. */
const MOST_WAITING = 1024;

/** Brings the packets of other boards, which keep their own time, to this one's radio. */
export class Antenna {
  readonly #waiting: { packet: RadioPacket; due: number }[] = [];
  /** By sender: when its last packet was sent, and when it was due here. */
  readonly #latest = new Map<number, { sent: number; due: number }>();
  readonly #alarm: Alarm;
  #retries = 0;

  constructor(private readonly chip: Chip) {
    this.#alarm = chip.alarms.addLasting(() => this.#deliver());
  }

  receive({ packet, sender, time }: Transmission): void {
    if (this.#waiting.length >= MOST_WAITING) return;
    const { core, model } = this.chip;
    const latest = this.#latest.get(sender);
    const spaced = latest ? latest.due + Math.min(time - latest.sent, LONGEST_GAP_MS) * model.cyclesPerMs : 0;
    const due = Math.max(core.cycles, spaced);
    this.#latest.set(sender, { sent: time, due });
    const before = this.#waiting.findLastIndex((waiting) => waiting.due <= due);
    this.#waiting.splice(before + 1, 0, { packet, due });
    if (before < 0) this.#alarm.at(due);
  }

  #deliver(): void {
    const isDone = this.chip.radio.hear(this.#waiting[0]!.packet);
    if (!isDone && this.#retries++ < RETRIES)
      return this.#alarm.after(RETRY_MS * this.chip.model.cyclesPerMs);
    this.#retries = 0;
    this.#waiting.shift();
    this.#alarm.at(this.#waiting[0]?.due ?? Infinity);
  }
}
