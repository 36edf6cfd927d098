import type { Pad, PadWiring } from "../../board/pad.js";
import type { Alarm } from "../../chip/alarms.js";
import type { Chip } from "../../chip/chip.js";
import { bitOf, type Port } from "../../chip/pins/pins.js";
import { SUPPLY_VOLTS } from "../../chip/world.js";
import type { Net, Source } from "./net.js";

/** The resistance of an output, the chip's or a part's. */
export const OUTPUT_OHMS = 100;
const PULL_OHMS = 13_000;
const DRIVE = { NONE: 0, PULLED_UP: 1, PULLED_DOWN: 2, LOW: 3, HIGH: 4 };
/** How many things the chip can do to a pin. */
export const DRIVES = 5;
/** By `DRIVE`. */
const SOURCES: readonly Source[] = [
  { volts: 0, ohms: Infinity },
  { volts: SUPPLY_VOLTS, ohms: PULL_OHMS },
  { volts: 0, ohms: PULL_OHMS },
  { volts: 0, ohms: OUTPUT_OHMS },
  { volts: SUPPLY_VOLTS, ohms: OUTPUT_OHMS },
];
/** The edges of a quicker PWM would cost too much, so they are played with the same duty and a longer period. */
const SHORTEST_PERIOD_MS = 0.05;
const SLOWED_PERIOD_MS = 1;

/** A pin of the edge connector with a wire on it. It also makes the edges of a V2's PWM, which the chip does not. */
export class WiredPad implements PadWiring {
  /** What the chip does to it. */
  drive = DRIVE.NONE;
  readonly #port: Port;
  readonly #bit: number;
  readonly #nextEdge: Alarm;
  #period = 0;
  #duty = 0;
  #periodEnd = 0;
  #isPulseHigh = false;

  constructor(
    private readonly chip: Chip,
    readonly pad: Pad,
    readonly net: Net,
  ) {
    this.#port = chip.pins.port(pad.pin);
    this.#bit = bitOf(pad.pin);
    this.#nextEdge = chip.alarms.addLasting(() => this.#playEdge());
  }

  /** What the chip and the board do to its net. */
  get sources(): Source[] {
    // As on a pin without a wire, an output overcomes what the board holds it at.
    return [SOURCES[this.drive]!, ...(this.drive >= DRIVE.LOW ? [] : this.pad.sources)];
  }

  get volts(): number | undefined {
    return this.net.volts;
  }

  /** Starts to follow the chip. Call once the net is in its island. */
  connect(): void {
    const { pad, chip, net } = this;
    pad.setWiring(this);
    if (net.island.nets.some(({ pulseListeners }) => pulseListeners.length > 0))
      chip.world.audiblePins.add(pad.pin);
    chip.pins.wire(pad.pin, () => this.#follow());
    this.pulse(chip.core.cycles, pad.pulsePeriod, pad.pulseDuty ?? 0);
  }

  disconnect(): void {
    const { pad, chip } = this;
    chip.alarms.remove(this.#nextEdge);
    chip.world.audiblePins.delete(pad.pin);
    chip.pins.wire(pad.pin, undefined);
    pad.setWiring(undefined);
  }

  /** Gives the chip's input the level of the net. */
  show(): void {
    if (this.drive >= DRIVE.LOW && this.#period === 0) return;
    this.chip.pins.hold(this.pad.pin, this.net.volts === undefined ? undefined : this.net.isHigh);
  }

  sourcesChanged(): void {
    this.net.island.changed();
  }

  pulse(cycle: number, period: number, duty: number): void {
    const isNew = period !== this.#period;
    this.#period = period;
    this.#duty = duty;
    if (this.#isQuick) {
      const perMicrosecond = this.chip.model.cyclesPerMs / 1000;
      const length = period / perMicrosecond;
      this.net.island.pulse(this.net, cycle / perMicrosecond, duty * length, length);
    }
    if (!isNew) return;
    this.#periodEnd = this.chip.core.cycles;
    if (period > 0) return this.#playEdge();
    this.#nextEdge.at(Infinity);
    this.#follow();
  }

  get #isQuick(): boolean {
    return this.#period > 0 && this.#period < SHORTEST_PERIOD_MS * this.chip.model.cyclesPerMs;
  }

  #playEdge(): void {
    const { core, model } = this.chip;
    const isStart = core.cycles >= this.#periodEnd;
    this.#isPulseHigh = isStart && this.#duty > 0;
    if (isStart) {
      const period = this.#isQuick ? SLOWED_PERIOD_MS * model.cyclesPerMs : this.#period;
      this.#nextEdge.at(this.#periodEnd + period * (this.#duty || 1));
      this.#periodEnd += period;
    } else this.#nextEdge.at(this.#periodEnd);
    this.#follow();
  }

  #follow(): void {
    const drive = this.#driveNow();
    if (drive === this.drive) return;
    this.drive = drive;
    const { island } = this.net;
    island.isSlowed = this.#isQuick;
    island.settle();
    island.isSlowed = false;
  }

  #driveNow(): number {
    if (this.#period > 0) return this.#isPulseHigh ? DRIVE.HIGH : DRIVE.LOW;
    const { drivenHigh, drivenLow, pullUp, pullDown } = this.#port;
    if (drivenHigh & this.#bit) return DRIVE.HIGH;
    if (drivenLow & this.#bit) return DRIVE.LOW;
    if (pullUp & this.#bit) return DRIVE.PULLED_UP;
    return pullDown & this.#bit ? DRIVE.PULLED_DOWN : DRIVE.NONE;
  }
}
