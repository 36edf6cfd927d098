import { checkName } from "../../../protocol/support/names.js";
import type { Board } from "../board/board.js";
import { Signal } from "../board/signal.js";
import type { Chip } from "../chip/chip.js";
import { entryOf, type Schematic } from "../diagram/diagram.js";
import { EDGE_PINS, type EdgePin } from "../diagram/edge-pins.js";
import { readDiagram } from "../diagram/read-diagram.js";
import { shieldPinsIn } from "../diagram/remarks.js";
import type { PartsBehind } from "../virtual-parts.js";
import { Circuit } from "./circuit/circuit.js";
import type { PartState } from "./part-state.js";

/** The board's own state is looked at in one frame of this many. */
const FRAMES_PER_BOARD_LOOK = 5;
const RAIL_PINS = ["3V", "P17", "P18"];

function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (first instanceof Uint8ClampedArray && second instanceof Uint8ClampedArray)
    return first.every((byte, index) => byte === second[index]);
  if (!(first instanceof Object && second instanceof Object)) return false;
  const entries = Object.entries(first);
  return (
    entries.length === Object.keys(second).length &&
    entries.every(([key, value]) => isSame(value, Reflect.get(second, key)))
  );
}

/** What is wired to a board's edge connector now, with the board itself as one more part. */
export class Attachments implements PartsBehind {
  /** At most once a frame for each part. */
  readonly changes = new Signal<{ id: string; state: PartState }>();
  #schematic = readDiagram();
  #circuit: Circuit;
  #told = new Map<string, PartState>();
  #isPowered = true;
  #frames = 0;

  constructor(
    private readonly chip: Chip,
    private readonly board: Board,
  ) {
    this.#circuit = new Circuit(chip, board, this.#schematic);
    board.edgeDevices = (clock, data, address) => this.#circuit.i2cDevices(clock, data, address);
    board.frames.listen(() => this.#look());
  }

  /** Wires the parts of another diagram, each as if it had just been given power. */
  replace(schematic: Schematic): void {
    this.#circuit.remove();
    this.board.shield?.setPlugged(shieldPinsIn(schematic).length === 0);
    this.#schematic = schematic;
    this.#circuit = new Circuit(this.chip, this.board, schematic);
    this.#circuit.setPowered(this.#isPowered);
    this.#told = new Map([[schematic.boardId, { pins: {} }]]);
  }

  setPowered(isPowered: boolean): void {
    this.#circuit.setPowered((this.#isPowered = isPowered));
  }

  state(id: string): PartState {
    return id === this.#schematic.boardId ? { pins: this.board.outputs } : this.#circuit.state(id);
  }

  set(id: string, control: string, value: number | undefined): void {
    if (id === this.#schematic.boardId) this.board.setControl(control, value);
    else this.#circuit.sockets.get(id)!.setControl(control, value!);
  }

  /** Whether a pin of a part or of the board is high now. */
  isHigh(id: string, pin: string): boolean {
    if (id === this.#schematic.boardId) {
      checkName(`A pin of ${id}`, pin, [...EDGE_PINS, ...RAIL_PINS, "GND"]);
      if (RAIL_PINS.includes(pin)) return this.#isPowered;
      return pin !== "GND" && this.board.edge[pin as EdgePin].isHigh;
    }
    const { wired, netOf } = this.#circuit.sockets.get(id)!;
    const { pins, samePins = {} } = wired.description;
    checkName(`A pin of ${id}`, pin, [...pins, ...Object.keys(samePins)]);
    const net = netOf(entryOf(samePins, pin) ?? pin);
    // A pin of the board that floats may still have been pulled up, too weakly for the circuit to count it.
    return net.island.pads.find((pad) => pad.net === net)?.pad.isHigh ?? net.isHigh;
  }

  #look(): void {
    if (!this.changes.isHeard) return;
    const ids = [...this.#circuit.sockets.keys()];
    if (++this.#frames % FRAMES_PER_BOARD_LOOK === 0) ids.push(this.#schematic.boardId);
    const told = this.#told;
    for (const id of ids) {
      const state = this.state(id);
      const isOld = isSame(told.get(id) ?? {}, state);
      told.set(id, state);
      if (!isOld) this.changes.emit({ id, state });
      // A listener may have changed the diagram.
      if (told !== this.#told) return;
    }
  }
}
