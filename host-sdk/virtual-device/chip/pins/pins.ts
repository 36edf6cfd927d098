import type { Alarm, Alarms } from "../alarms.js";

/** Pins are numbered as in the PSEL registers: P1.05 is 37. */
export const portOf = (pin: number): number => pin >> 5;
/** A pin's bit in its port's registers. */
export const bitOf = (pin: number): number => 1 << (pin & 31);
/** A mask with some bits set or cleared. */
export const withBits = (mask: number, bits: number, on: boolean): number =>
  on ? mask | bits : mask & ~bits;

/** The pin that a PSEL register names, or -1 if it is disconnected. */
export const selectedPin = (psel: number): number => (psel < 0 ? -1 : psel & 63);

/** 32 pins, each a bit of every mask. */
export class Port {
  // Set by GPIO.
  output = 0;
  out = 0;
  pullUp = 0;
  pullDown = 0;
  /** Outputs that let go of the pin instead of driving it high, or low. */
  openWhenHigh = 0;
  openWhenLow = 0;
  // Set by GPIOTE and the SPI masters, which override GPIO.
  taken = 0;
  takenOut = 0;
  forcedInput = 0;
  // Set by the board. A hold overcomes a pull resistor, and a drain only a charge.
  heldHigh = 0;
  heldLow = 0;
  drained = 0;
  leaky = 0;
  // Worked out from all those.
  driven = 0;
  drivenHigh = 0;
  drivenLow = 0;
  levels = 0;
  charging = 0;
  /** The pins that have a circuit on them, what each calls, and the pulls that it knows of. */
  wired = 0;
  readonly onDrive: (() => void)[] = [];
  knownPullUp = 0;
  knownPullDown = 0;
  readonly watchers: { mask: number; onChange: () => void }[] = [];
}

/** The electrical state of the pins: what the chip and the board each do to them, and the levels that result. */
export class Pins {
  readonly ports = [new Port(), new Port()] as const;
  /** The chip's own listener, for edges. */
  onLevels: (port: number, changed: number) => void = () => {};
  readonly #leaks = new Map<number, { alarm: Alarm; riseTime: () => number }>();

  constructor(private readonly alarms: Alarms) {}

  port(pin: number): Port {
    return this.ports[portOf(pin)]!;
  }

  isHigh(pin: number): boolean {
    return (this.port(pin).levels & bitOf(pin)) !== 0;
  }

  /** Whether the chip drives it. */
  isDriven(pin: number): boolean {
    return (this.port(pin).driven & bitOf(pin)) !== 0;
  }

  /** Calls back when one of these pins changes its level, or starts or stops being driven. */
  watch(pins: readonly number[], onChange: () => void): void {
    this.ports.forEach(({ watchers }, index) => {
      const mask = pins.filter((pin) => portOf(pin) === index).reduce((bits, pin) => bits | bitOf(pin), 0);
      if (mask !== 0) watchers.push({ mask, onChange });
    });
  }

  /**
   * Calls back now, and whenever the chip changes what it does to a pin, pulls included. The call comes before the
   * pin's level is worked out, so that a circuit can `hold` it with no false edge. `undefined` ends the calls.
   */
  wire(pin: number, onDrive: (() => void) | undefined): void {
    const port = this.port(pin);
    port.wired = withBits(port.wired, bitOf(pin), onDrive !== undefined);
    port.onDrive[pin & 31] = onDrive ?? (() => {});
    this.update(portOf(pin));
    onDrive?.();
  }

  /** Whether a circuit is on it. */
  isWired(pin: number): boolean {
    return (this.port(pin).wired & bitOf(pin)) !== 0;
  }

  /** A peripheral drives a pin, or gives it back to GPIO. */
  take(pin: number, high: boolean | undefined): void {
    const port = this.port(pin);
    port.taken = withBits(port.taken, bitOf(pin), high !== undefined);
    port.takenOut = withBits(port.takenOut, bitOf(pin), high === true);
    this.update(portOf(pin));
  }

  /** Holds a pin high or low from outside, or lets go of it. */
  hold(pin: number, high: boolean | undefined): void {
    const port = this.port(pin);
    port.heldHigh = withBits(port.heldHigh, bitOf(pin), high === true);
    port.heldLow = withBits(port.heldLow, bitOf(pin), high === false);
    this.update(portOf(pin));
  }

  /** Takes the charge off a pin that floats, as a finger does. */
  drain(pin: number, drained: boolean): void {
    const port = this.port(pin);
    port.drained = withBits(port.drained, bitOf(pin), drained);
    this.update(portOf(pin));
  }

  /** Makes a pin that is left floating low rise after `riseTime` cycles. Touch and light are sensed so. */
  leak(pin: number, riseTime: () => number): void {
    const alarm = this.alarms.addLasting(() => this.update(portOf(pin), bitOf(pin)));
    this.#leaks.set(pin, { alarm, riseTime });
    this.port(pin).leaky |= bitOf(pin);
    this.update(portOf(pin));
  }

  /** The chip lets go of every pin. */
  reset(): void {
    this.onLevels = () => {};
    this.ports.forEach((port, index) => {
      port.output = port.out = port.pullUp = port.pullDown = port.openWhenHigh = port.openWhenLow = 0;
      port.taken = port.takenOut = port.forcedInput = 0;
      this.update(index);
    });
  }

  /** Call after changing a port's masks. */
  update(index: number, charged = 0): void {
    const port = this.ports[index]!;
    const out = (port.out & ~port.taken) | (port.takenOut & port.taken);
    const open = (out & port.openWhenHigh) | (~out & port.openWhenLow);
    const driven = (port.output | port.taken) & ~port.forcedInput & ~open;
    if (port.wired !== 0 && this.#tellCircuit(port, driven & out, driven & ~out))
      return this.update(index, charged);
    const floating = ~(driven | port.heldHigh | port.heldLow | port.pullUp | port.pullDown);
    const pulledHigh = port.heldHigh | (port.pullUp & ~port.heldLow);
    const kept = floating & (port.levels | charged) & ~port.drained;
    const levels = (driven & out) | (~driven & pulledHigh) | kept;
    this.#charge(index, floating & port.leaky & ~levels & ~port.drained);

    const edges = levels ^ port.levels;
    const changed = edges | (driven ^ port.driven);
    port.levels = levels;
    port.driven = driven;
    if (changed === 0) return;
    if (edges !== 0) this.onLevels(index, edges);
    for (const { mask, onChange } of port.watchers) if (mask & changed) onChange();
  }

  /** Tells whether there was anything to tell. The circuit may then have changed any of the masks. */
  #tellCircuit(port: Port, high: number, low: number): boolean {
    const pulls = (port.pullUp ^ port.knownPullUp) | (port.pullDown ^ port.knownPullDown);
    const changed = ((high ^ port.drivenHigh) | (low ^ port.drivenLow) | pulls) & port.wired;
    port.drivenHigh = high;
    port.drivenLow = low;
    port.knownPullUp = port.pullUp;
    port.knownPullDown = port.pullDown;
    for (let left = changed; left !== 0; left &= left - 1) port.onDrive[31 - Math.clz32(left & -left)]!();
    return changed !== 0;
  }

  #charge(index: number, charging: number): void {
    const port = this.ports[index]!;
    for (let changed = charging ^ port.charging; changed !== 0; changed &= changed - 1) {
      const bit = changed & -changed;
      const { alarm, riseTime } = this.#leaks.get(32 * index + 31 - Math.clz32(bit))!;
      alarm.after(charging & bit ? riseTime() : Infinity);
    }
    port.charging = charging;
  }
}
