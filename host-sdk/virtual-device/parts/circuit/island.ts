import { SUPPLY_VOLTS } from "../../chip/world.js";
import type { Link, Net, NetGroup } from "./net.js";
import { voltagesOf } from "./voltages.js";
import { DRIVES, type WiredPad } from "./wired-pad.js";

const MOST_KEPT = 256;
/** Parts that keep answering each other's changes are left where they are after this many. */
const MOST_ROUNDS = 32;
/** A signal passes through no larger resistance. */
const MOST_SIGNAL_OHMS = 20_000;

/** Nets that conduct to each other, apart from through 3V and GND. Their voltages are worked out together. */
export class Island implements NetGroup {
  readonly nets: Net[] = [];
  readonly links: Link[] = [];
  readonly pads: WiredPad[] = [];
  /** True while its edges are those of a quick PWM, played slowly. */
  isSlowed = false;
  /** By what the chip's pins do. A NeoPixel's wire goes between two of these a million times a second. */
  readonly #solutions = new Map<number, (number | undefined)[]>();
  readonly #reaches = new Map<Net, Net[]>();
  #isSettling = false;
  #isStale = false;

  /** Call when a link, or a source other than the chip, has changed. */
  changed(): void {
    this.#solutions.clear();
    this.#reaches.clear();
    this.settle();
  }

  /** Gives each net its voltage, and tells the chip and the parts. */
  settle(): void {
    this.#isStale = true;
    if (this.#isSettling) return;
    this.#isSettling = true;
    for (let round = 0; this.#isStale && round < MOST_ROUNDS; round++) {
      this.#isStale = false;
      const { nets } = this;
      const solution = this.#solution();
      for (let index = 0; index < nets.length; index++) {
        const net = nets[index]!;
        net.volts = solution[index];
        if (net.volts !== undefined) net.isHigh = net.volts > SUPPLY_VOLTS / 2;
      }
      for (const pad of this.pads) pad.show();
      for (const net of nets) for (const listener of net.changeListeners) listener();
    }
    this.#isSettling = false;
  }

  /** The nets that a signal on `start` reaches, through closed switches and small resistors. */
  reach(start: Net): readonly Net[] {
    let nets = this.#reaches.get(start);
    if (nets) return nets;
    const reached = new Set(start.rail ? [] : [start]);
    for (const net of reached)
      for (const { from, to, ohms, forwardVolts } of this.links) {
        const conducts = ohms <= MOST_SIGNAL_OHMS && forwardVolts === undefined && !from.rail && !to.rail;
        if (conducts && (from === net || to === net)) reached.add(from).add(to);
      }
    this.#reaches.set(start, (nets = [...reached]));
    return nets;
  }

  /** Gives a pulse to every part that listens within reach of `net`. */
  pulse(net: Net, start: number, width: number, period: number): void {
    for (const { pulseListeners } of this.reach(net))
      for (const listener of pulseListeners) listener(start, width, period);
  }

  #solution(): (number | undefined)[] {
    let key = 0;
    for (const pad of this.pads) key = key * DRIVES + pad.drive;
    let solution = this.#solutions.get(key);
    if (solution) return solution;
    const sources = this.nets.map((net) => [
      ...net.sources,
      ...this.pads.flatMap((pad) => (pad.net === net ? pad.sources : [])),
    ]);
    if (this.#solutions.size >= MOST_KEPT) this.#solutions.clear();
    this.#solutions.set(key, (solution = voltagesOf(this.nets, sources, this.links)));
    return solution;
  }
}
