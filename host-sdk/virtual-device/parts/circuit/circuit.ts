import type { Board } from "../../board/board.js";
import type { Chip } from "../../chip/chip.js";
import { SUPPLY_VOLTS, type I2cDevice } from "../../chip/world.js";
import type { Schematic } from "../../diagram/diagram.js";
import { EDGE_PINS } from "../../diagram/edge-pins.js";
import { Groups } from "../../diagram/groups.js";
import { MAKERS } from "../makers.js";
import type { PartState } from "../part-state.js";
import { Island } from "./island.js";
import { Net } from "./net.js";
import { PartSocket } from "./part-socket.js";
import { WiredPad } from "./wired-pad.js";

const NO_STATE: PartState = {};

/** The parts of one diagram, wired to a board. */
export class Circuit {
  /** By id. */
  readonly sockets = new Map<string, PartSocket>();
  readonly #pads = new Map<number, WiredPad>();
  readonly #islands: Island[];
  readonly #supply = { volts: 0, ohms: 0 };

  /** It has no power until `setPowered`. */
  constructor(
    private readonly chip: Chip,
    board: Board,
    { parts, boardNets }: Schematic,
  ) {
    const nets = new Map<number, Net>();
    const netAt = (number: number): Net => nets.get(number) ?? nets.set(number, new Net()).get(number)!;
    netAt(boardNets.GND!).rail = { volts: 0, ohms: 0 };
    netAt(boardNets["3V"]!).rail = this.#supply;
    for (const part of parts) {
      for (const number of Object.values(part.nets)) netAt(number);
      const socket = new PartSocket(chip, part, (pin) => netAt(part.nets[pin]!), MAKERS[part.type]);
      this.sockets.set(part.id, socket);
    }
    for (const name of EDGE_PINS.filter((pin) => pin in boardNets))
      this.#pads.set(board.edge[name].pin, new WiredPad(chip, board.edge[name], netAt(boardNets[name]!)));
    this.#islands = this.#divide([...nets.values()]);
    for (const pad of this.#pads.values()) pad.connect();
  }

  /** Switches 3V on or off. */
  setPowered(isPowered: boolean): void {
    this.#supply.volts = isPowered ? SUPPLY_VOLTS : 0;
    for (const island of this.#islands) island.changed();
  }

  state(id: string): PartState {
    this.chip.syncPulses();
    return this.sockets.get(id)!.part.state?.() ?? NO_STATE;
  }

  /** The powered devices at an address on the bus that these pins of the chip lead to. */
  i2cDevices(clockPin: number, dataPin: number, address: number): I2cDevice[] {
    const leadsTo = (pin: number, net: Net): boolean => {
      const start = this.#pads.get(pin)?.net;
      return start?.island.reach(start).includes(net) ?? false;
    };
    const devices: I2cDevice[] = [];
    for (const { isPowered, busMembers } of this.sockets.values())
      for (const member of isPowered ? busMembers : [])
        if (member.address === address && leadsTo(clockPin, member.clock) && leadsTo(dataPin, member.data))
          devices.push(member.device);
    return devices;
  }

  /** Takes every wire off the board. */
  remove(): void {
    for (const pad of this.#pads.values()) pad.disconnect();
    for (const socket of this.sockets.values()) socket.remove();
  }

  #divide(nets: Net[]): Island[] {
    const links = [...this.sockets.values()].flatMap((socket) => socket.links);
    const groups = new Groups<Net>();
    for (const { from, to } of links) if (!from.rail && !to.rail) groups.join(from, to);
    const islands = new Map(nets.map((net) => [groups.leader(net), new Island()]));
    for (const net of nets) (net.island = islands.get(groups.leader(net))!).nets.push(net);
    for (const link of links) (link.from.rail ? link.to : link.from).island.links.push(link);
    for (const pad of this.#pads.values()) pad.net.island.pads.push(pad);
    return [...islands.values()];
  }
}
