import { voltageOn } from "./analog.js";
import { ENABLE, Peripheral, type ChipAccess } from "../peripheral.js";
import { SUPPLY_VOLTS } from "../world.js";

const TASKS = { START: 0, SAMPLE: 4, STOP: 8, CALIBRATEOFFSET: 0xc };
const EVENTS = {
  STARTED: 0x100,
  END: 0x104,
  DONE: 0x108,
  RESULTDONE: 0x10c,
  CALIBRATEDONE: 0x110,
  STOPPED: 0x114,
};
/** Of channel 0; the other seven follow, 16 bytes apart. */
const CH = { PSELP: 0x510, CONFIG: 0x518 };
const RESOLUTION = 0x5f0;
const OVERSAMPLE = 0x5f4;
const SAMPLERATE = 0x5f8;
const RESULT = { PTR: 0x62c, MAXCNT: 0x630, AMOUNT: 0x634 };
const POWER = 0xffc;
const REFSEL_VDD = 1 << 12;
const BURST = 1 << 24;
const OWN_TIMER = 1 << 12;

/** The pins of AIN0 to AIN7, which PSELP counts from 1. Higher values measure the supply. */
const INPUTS = [2, 3, 4, 5, 28, 29, 30, 31];
const GAINS = [1 / 6, 1 / 5, 1 / 4, 1 / 3, 1 / 2, 1, 2, 4];
const INTERNAL_REFERENCE_VOLTS = 0.6;

interface AnalogInput {
  pin: number | undefined;
  stepsPerVolt: number;
  bursts: boolean;
}

/** The nRF52's analogue converter, which writes its results to RAM. */
export class Saadc extends Peripheral {
  #channels: AnalogInput[] = [];
  #buffer?: Uint8Array;
  #amount = 0;
  /** Samples taken towards the next oversampled result. */
  #taken = 0;
  readonly #ownTimer = this.chip.alarms.add(() => this.task(TASKS.SAMPLE));

  constructor(chip: ChipAccess) {
    super(chip, 7);
  }

  override write(offset: number, value: number): void {
    if (offset === POWER && value === 0) {
      this.clear();
      this.#buffer = undefined;
    }
    super.write(offset, value);
    if (offset >= ENABLE && offset <= RESOLUTION) this.#channels = this.#readChannels();
  }

  override patience(task: number): number {
    const heardEvents = this.enabledEvents & ((1 << 2) | (1 << 3));
    if (task !== TASKS.SAMPLE || heardEvents || !this.#buffer || this.#channels.length === 0) return 1;
    const scansLeft = Math.ceil((this.#buffer.length / 2 - this.#amount) / this.#channels.length);
    return scansLeft * this.#samplesPerResult - this.#taken;
  }

  override trigger(task: number, times: number, interval: number): void {
    if (task === TASKS.SAMPLE) this.#sample(times, interval);
    else super.trigger(task, times, interval);
  }

  protected override task(offset: number): void {
    if (offset === TASKS.START) {
      this.#buffer = this.chip.dma(this.stored(RESULT.PTR), 2 * (this.stored(RESULT.MAXCNT) & 0x7fff));
      this.#amount = 0;
      this.raise(EVENTS.STARTED);
    } else if (offset === TASKS.SAMPLE) {
      this.#sample(1, 0);
      const rate = this.stored(SAMPLERATE);
      if (rate & OWN_TIMER) this.#ownTimer.after(this.microseconds(Math.max(80, rate & 0x7ff) / 16));
    } else if (offset === TASKS.STOP) {
      this.#ownTimer.at(Infinity);
      if (this.#buffer) this.#end();
      this.raise(EVENTS.STOPPED);
    } else if (offset === TASKS.CALIBRATEOFFSET) this.raise(EVENTS.CALIBRATEDONE);
  }

  get #samplesPerResult(): number {
    return this.#channels[0]?.bursts ? 1 : 1 << (this.stored(OVERSAMPLE) & 15);
  }

  /** The inputs have no noise, so one conversion stands for all that are averaged. */
  #sample(times: number, interval: number): void {
    if (this.#channels.length === 0) return;
    const perResult = this.#samplesPerResult;
    this.#taken += times;
    const hasResult = this.#taken >= perResult;
    while (this.#taken >= perResult) {
      this.#taken -= perResult;
      const cycle = this.core.cycles - this.#taken * interval;
      for (const channel of this.#channels) this.#convert(channel, cycle);
    }
    this.raise(EVENTS.DONE);
    if (hasResult) this.raise(EVENTS.RESULTDONE);
  }

  #convert({ pin, stepsPerVolt }: AnalogInput, cycle: number): void {
    const buffer = this.#buffer;
    if (!buffer) return;
    const volts = pin === undefined ? SUPPLY_VOLTS : voltageOn(this.chip, pin, cycle);
    const result = Math.min(this.#steps - 1, Math.round(volts * stepsPerVolt));
    buffer[2 * this.#amount] = result;
    buffer[2 * this.#amount + 1] = result >> 8;
    if (2 * ++this.#amount >= buffer.length) this.#end();
  }

  #end(): void {
    this.#buffer = undefined;
    this.store(RESULT.AMOUNT, this.#amount);
    this.raise(EVENTS.END);
  }

  get #steps(): number {
    return 256 << (2 * (this.stored(RESOLUTION) & 3));
  }

  #readChannels(): AnalogInput[] {
    const channels: AnalogInput[] = [];
    for (let index = 0; index < 8 && this.stored(ENABLE); index++) {
      const input = this.stored(CH.PSELP + 16 * index);
      const config = this.stored(CH.CONFIG + 16 * index);
      if (input === 0) continue;
      const reference = config & REFSEL_VDD ? SUPPLY_VOLTS / 4 : INTERNAL_REFERENCE_VOLTS;
      const stepsPerVolt = (GAINS[(config >> 8) & 7]! * this.#steps) / reference;
      channels.push({ pin: INPUTS[input - 1], stepsPerVolt, bursts: (config & BURST) !== 0 });
    }
    return channels;
  }
}
