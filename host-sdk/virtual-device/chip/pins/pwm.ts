import { ENABLE, Peripheral, type ChipAccess } from "../peripheral.js";
import { selectedPin } from "./pins.js";

/** SEQSTART, SEQSTARTED and SEQEND are those of sequence 0; sequence 1's follow. */
const TASKS = { STOP: 4, SEQSTART: 8 };
const EVENTS = { STOPPED: 0x104, SEQSTARTED: 0x108, SEQEND: 0x110, LOOPSDONE: 0x11c };
const SHORTS = { SEQEND_STOP: 0, LOOPSDONE_SEQSTART0: 2, LOOPSDONE_SEQSTART1: 3, LOOPSDONE_STOP: 4 };
const MODE = 0x504;
const COUNTERTOP = 0x508;
const PRESCALER = 0x50c;
const DECODER = 0x510;
const LOOP = 0x514;
const SEQ = { PTR: 0x520, CNT: 0x524, REFRESH: 0x528, ENDDELAY: 0x52c, STRIDE: 0x20 };
const PSEL_OUT = 0x560;
const CHANNELS = 4;
/** By DECODER's LOAD: common, grouped, individual and wave form. */
const VALUES_PER_STEP = [1, 2, 4, 4];
const FALLING_EDGE_FIRST = 0x8000;

interface Sequence {
  index: number;
  values: Uint8Array;
  valuesPerStep: number;
  steps: number;
  start: number;
  stepCycles: number;
  /** Steps that the pins have been given. */
  played: number;
}

/** Plays sequences of pulse widths from RAM on up to four pins. It wakes twice a sequence, not for each pulse. */
export class Pwm extends Peripheral {
  #sequence?: Sequence;
  #loopsLeft = 0;
  #following = 0;
  #followingAt = 0;
  readonly #lastLoaded = this.chip.alarms.add(() => this.#ended());
  readonly #nextDue = this.chip.alarms.add(() => this.#play(this.#following, this.#followingAt));

  constructor(chip: ChipAccess, id: number) {
    super(chip, id);
    this.store(COUNTERTOP, 0x3ff);
    for (let channel = 0; channel < CHANNELS; channel++) this.store(PSEL_OUT + 4 * channel, -1);
  }

  override write(offset: number, value: number): void {
    const isPin = offset >= PSEL_OUT && offset < PSEL_OUT + 4 * CHANNELS;
    if (isPin && this.stored(offset) !== (value | 0)) {
      this.sync();
      this.#release((offset - PSEL_OUT) >> 2);
    } else if (offset === ENABLE && !value) this.#stop();
    super.write(offset, value);
  }

  override sync(): void {
    const sequence = this.#sequence;
    if (!sequence) return;
    const { steps, start, stepCycles, played } = sequence;
    const due = Math.min(steps, Math.floor((this.core.cycles - start) / stepCycles) + 1);
    sequence.played = due;
    for (let channel = 0; channel < CHANNELS && due > played; channel++) {
      const pin = this.#pin(channel);
      if (pin < 0) continue;
      const first = this.chip.world.audiblePins.has(pin) ? played : due - 1;
      for (let step = first; step < due; step++)
        this.chip.world.onPulses(
          pin,
          start + step * stepCycles,
          this.#period,
          this.#duty(sequence, step, channel),
        );
    }
  }

  protected override task(offset: number): void {
    if (offset === TASKS.STOP) {
      this.#stop();
      this.raise(EVENTS.STOPPED);
    } else if ((offset === TASKS.SEQSTART || offset === TASKS.SEQSTART + 4) && this.stored(ENABLE)) {
      this.sync();
      this.#nextDue.at(Infinity);
      this.#loopsLeft = this.stored(LOOP);
      this.#play((offset - TASKS.SEQSTART) >> 2, this.core.cycles);
    }
  }

  get #top(): number {
    return Math.max(3, this.stored(COUNTERTOP) & 0x7fff);
  }

  /** In cycles. Counting up and down takes twice as long. */
  get #period(): number {
    return this.microseconds(this.#top << ((this.stored(PRESCALER) & 7) + (this.stored(MODE) & 1))) / 16;
  }

  #pin(channel: number): number {
    return selectedPin(this.stored(PSEL_OUT + 4 * channel));
  }

  #duty({ values, valuesPerStep }: Sequence, step: number, channel: number): number {
    const at = 2 * (step * valuesPerStep + ((channel * valuesPerStep) >> 2));
    const value = values[at]! | (values[at + 1]! << 8);
    const beforeEdge = Math.min(1, (value & 0x7fff) / this.#top);
    return value & FALLING_EDGE_FIRST ? beforeEdge : 1 - beforeEdge;
  }

  #play(index: number, start: number): void {
    const registers = index * SEQ.STRIDE;
    const count = this.stored(SEQ.CNT + registers) & 0x7fff;
    const valuesPerStep = VALUES_PER_STEP[this.stored(DECODER) & 3]!;
    const steps = Math.floor(count / valuesPerStep);
    const stepCycles = this.#period * (1 + (this.stored(SEQ.REFRESH + registers) & 0xffffff));
    const values = this.chip.dma(this.stored(SEQ.PTR + registers), 2 * count);
    this.#sequence = steps
      ? { index, values, valuesPerStep, steps, start, stepCycles, played: 0 }
      : undefined;
    this.#lastLoaded.at(steps ? start + (steps - 1) * stepCycles : Infinity);
    if (steps) this.raise(EVENTS.SEQSTARTED + 4 * index);
  }

  /** The last value has been loaded. It is played for one more step, or for good if nothing follows. */
  #ended(): void {
    this.sync();
    const { index, start, steps, stepCycles } = this.#sequence!;
    this.#sequence = undefined;
    const delay = (this.stored(SEQ.ENDDELAY + index * SEQ.STRIDE) & 0xffffff) * this.#period;
    this.#followingAt = start + steps * stepCycles + delay;
    this.raise(EVENTS.SEQEND + 4 * index);
    if (this.hasShortcut(SHORTS.SEQEND_STOP + index)) return this.task(TASKS.STOP);
    if (this.#loopsLeft === 0) return;
    if (index === 0 || --this.#loopsLeft > 0) return this.#follow(1 - index);
    this.raise(EVENTS.LOOPSDONE);
    this.#loopsLeft = this.stored(LOOP);
    if (this.hasShortcut(SHORTS.LOOPSDONE_STOP)) this.task(TASKS.STOP);
    else if (this.hasShortcut(SHORTS.LOOPSDONE_SEQSTART0)) this.#follow(0);
    else if (this.hasShortcut(SHORTS.LOOPSDONE_SEQSTART1)) this.#follow(1);
  }

  #follow(index: number): void {
    this.#following = index;
    this.#nextDue.at(this.#followingAt);
  }

  #stop(): void {
    this.sync();
    this.#sequence = undefined;
    this.#lastLoaded.at(Infinity);
    this.#nextDue.at(Infinity);
    for (let channel = 0; channel < CHANNELS; channel++) this.#release(channel);
  }

  #release(channel: number): void {
    const pin = this.#pin(channel);
    if (pin >= 0) this.chip.world.onPulses(pin, this.core.cycles, 0, 0);
  }
}
