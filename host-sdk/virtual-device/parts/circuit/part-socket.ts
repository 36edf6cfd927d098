import type { Alarm } from "../../chip/alarms.js";
import type { Chip } from "../../chip/chip.js";
import { SUPPLY_VOLTS, type I2cDevice } from "../../chip/world.js";
import type { WiredPart } from "../../diagram/diagram.js";
import type { Part, PartMaker, Resistance, Socket, Timer, Wire } from "../part.js";
import { listenToI2c } from "./i2c-listener.js";
import type { Link, Net, Source } from "./net.js";
import { OUTPUT_OHMS } from "./wired-pad.js";

const LEAST_SUPPLY_VOLTS = 2.5;
const LED = { forwardVolts: 1.8, ohms: 20 };
const I2C_PULL_UP_OHMS = 4700;
/** Without a load, a module that has no supply would be powered through its pull-up resistors. */
const I2C_LOAD_OHMS = 3300;

/** A device that a part has put on a bus. */
export interface BusMember {
  clock: Net;
  data: Net;
  address: number;
  device: I2cDevice;
}

/** One part's place in the circuit. */
export class PartSocket implements Socket {
  readonly attrs: Readonly<Record<string, string>>;
  readonly part: Part;
  readonly links: Link[] = [];
  readonly busMembers: BusMember[] = [];
  isPowered: boolean;
  readonly #controls: Record<string, number>;
  readonly #alarms: Alarm[] = [];
  readonly #outputs: Wire[] = [];
  readonly #cyclesPerMicrosecond: number;

  constructor(
    private readonly chip: Chip,
    readonly wired: WiredPart,
    readonly netOf: (pin: string) => Net,
    make: PartMaker,
  ) {
    this.attrs = wired.attrs;
    this.#controls = { ...wired.controls };
    this.#cyclesPerMicrosecond = chip.model.cyclesPerMs / 1000;
    const { supply } = wired.description;
    this.isPowered = !supply;
    if (supply) {
      const [plus, minus] = [netOf(supply[0]), netOf(supply[1])];
      const check = (): void =>
        this.#setPowered((plus.volts ?? NaN) - (minus.volts ?? NaN) >= LEAST_SUPPLY_VOLTS);
      for (const net of [plus, minus]) net.changeListeners.push(check);
    }
    this.part = make(this);
  }

  get now(): number {
    return this.chip.core.cycles / this.#cyclesPerMicrosecond;
  }

  control(name: string): number {
    return this.#controls[name]!;
  }

  setControl(name: string, value: number): void {
    if (this.#controls[name] === value) return;
    this.#controls[name] = value;
    this.part.controlChanged?.();
  }

  wire(pin: string): Wire {
    const net = this.netOf(pin);
    const output: Source = { volts: 0, ohms: Infinity };
    net.sources.push(output);
    const onEdge: Wire["onEdge"] = (listener) => {
      let wasHigh = false;
      net.changeListeners.push(() => {
        if (net.isHigh === wasHigh) return;
        wasHigh = net.isHigh;
        if (this.isPowered) listener(wasHigh);
      });
    };
    const wire: Wire = {
      get isHigh() {
        return net.isHigh;
      },
      get volts() {
        return net.volts;
      },
      onChange: (listener) => void net.changeListeners.push(() => this.isPowered && listener()),
      onEdge,
      onPulse: (listener) => {
        let roseAt = NaN;
        onEdge((isHigh) => {
          const start = roseAt;
          roseAt = isHigh && !net.island.isSlowed ? this.now : NaN;
          if (!isHigh && start >= 0 && !net.island.isSlowed) listener(start, this.now - start, 0);
        });
        net.pulseListeners.push((start, width, period) => this.isPowered && listener(start, width, period));
      },
      drive: (high) => {
        const ohms = high === undefined || !this.isPowered ? Infinity : OUTPUT_OHMS;
        const volts = high && this.isPowered ? SUPPLY_VOLTS : 0;
        if (ohms === output.ohms && volts === output.volts) return;
        Object.assign(output, { volts, ohms });
        net.island.changed();
      },
      passOn: (start, width) => net.island.pulse(net, start, width, 0),
    };
    this.#outputs.push(wire);
    return wire;
  }

  timer(ring: () => void): Timer {
    const alarm = this.chip.alarms.addLasting(ring);
    this.#alarms.push(alarm);
    return { at: (time) => alarm.at(time * this.#cyclesPerMicrosecond) };
  }

  resistance(from: string, to: string, ohms: number): Resistance {
    const link: Link = { from: this.netOf(from), to: this.netOf(to), ohms };
    this.links.push(link);
    return {
      set(value) {
        link.ohms = value;
        (link.from.rail ? link.to : link.from).island.changed();
      },
    };
  }

  diode(anode: string, cathode: string): () => number {
    const [from, to] = [this.netOf(anode), this.netOf(cathode)];
    this.links.push({ from, to, ...LED });
    return () => Math.max(0, ((from.volts ?? NaN) - (to.volts ?? NaN) - LED.forwardVolts) / LED.ohms || 0);
  }

  i2c(clock: string, data: string, address: number, device: I2cDevice): void {
    const [plus, minus] = this.wired.description.supply!;
    for (const pin of [clock, data]) this.resistance(plus, pin, I2C_PULL_UP_OHMS);
    this.resistance(plus, minus, I2C_LOAD_OHMS);
    this.busMembers.push({ clock: this.netOf(clock), data: this.netOf(data), address, device });
    listenToI2c(this.wire(clock), this.wire(data), address, device);
  }

  /** Ends its timers for good. */
  remove(): void {
    for (const alarm of this.#alarms) this.chip.alarms.remove(alarm);
  }

  #setPowered(isPowered: boolean): void {
    if (isPowered === this.isPowered) return;
    this.isPowered = isPowered;
    for (const alarm of this.#alarms) alarm.at(Infinity);
    for (const wire of this.#outputs) wire.drive(undefined);
    this.part.reset?.();
  }
}
