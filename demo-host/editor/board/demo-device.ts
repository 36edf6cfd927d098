import type { BoardDetails, Microbit } from "makedock/device";
import type { BoardStatus, BoardVersion, Device, DeviceEvents, FlashResult } from "makedock/host";
import { VirtualRadio, type VirtualDevice, type VirtualDeviceEvents } from "makedock/virtual-device";
import { DemoBoard } from "./demo-board.js";
import type { BoardProgram } from "./board-program.js";
import { Loudspeaker } from "./loudspeaker.js";

/** Which board the demo flashes: a virtual one of either version, or a real one. */
export type BoardChoice = BoardVersion | "real";

/** With the first, four boards: as many as the panel has room for. */
export const MOST_OTHERS = 3;

interface Events extends DeviceEvents {
  /** The first board's display shield. */
  screen: VirtualDeviceEvents["screen"];
  /** What one of the other boards prints, or `undefined` as a flash starts its output anew. */
  otherSerial: { source: string; data: string | undefined };
  /** The user has picked the first board. */
  chosen: BoardChoice;
  /** Anything that the panel shows. */
  change: undefined;
}

/** The demo's boards. To the host it is one device: the first board, whichever the user has chosen as that. */
export class DemoDevice implements Device {
  choice: BoardChoice = "V2";
  status: BoardStatus = { state: "disconnected" };
  /** The boards that were added, by their number from 2. */
  readonly others = new Map<number, DemoBoard>();
  /** What the first board was last flashed with. */
  lastHex?: string;
  /** Says so while a board that the open example wants has no place. */
  shortage = "";
  readonly loudspeaker = new Loudspeaker();
  /** A board that is no longer chosen is only unplugged, so that it keeps its program, files and data log. */
  readonly #firsts = new Map<BoardChoice, DemoBoard>();
  readonly #radio = new VirtualRadio();
  readonly #events = new EventTarget();
  #real?: Promise<Microbit>;
  #realDetails?: BoardDetails;
  #isChosen = false;

  constructor() {
    this.#chooseVirtual("V2");
    addEventListener("beforeunload", (event) => {
      const boards = [...this.#firsts.values(), ...this.others.values()];
      if (boards.some(({ holdsWork }) => holdsWork)) event.preventDefault();
    });
  }

  /** Undefined while a real micro:bit is chosen. */
  get first(): DemoBoard | undefined {
    return this.#firsts.get(this.choice);
  }

  get virtual(): VirtualDevice | undefined {
    return this.first?.device;
  }

  get details(): BoardDetails | undefined {
    return this.virtual ? undefined : this.#realDetails;
  }

  choose(choice: BoardChoice): void {
    this.#isChosen = true;
    this.#emit("chosen", choice);
    this.#switchTo(choice);
  }

  /** Has no effect once the user has picked a board. */
  suggest(version: BoardVersion): void {
    if (!this.#isChosen && this.status.state !== "flashing") this.#switchTo(version);
  }

  #switchTo(choice: BoardChoice): void {
    if (choice === this.choice) return;
    this.virtual?.unplug();
    this.choice = choice;
    if (choice === "real") return this.#setStatus({ state: "disconnected" });
    void this.#real?.then((board) => board.close());
    this.#chooseVirtual(choice);
  }

  /** Gives the new board's number, unless there is no room. */
  add(version: BoardVersion): number | undefined {
    if (this.others.size >= MOST_OTHERS) return undefined;
    let number = 2;
    while (this.others.has(number)) number++;
    const board = this.#create(version);
    const source = `board ${number}`;
    board.device.on("serial", (data) => this.#emit("otherSerial", { source, data }));
    board.device.on("status", ({ state }) => {
      if (state === "flashing") this.#emit("otherSerial", { source, data: undefined });
    });
    this.others.set(number, board);
    this.#emit("change", undefined);
    return number;
  }

  /** Takes away the boards that came with the last example, and adds one for each of these programs. */
  showExamples(programs: readonly BoardProgram[]): void {
    for (const [number, { isExample, holdsWork }] of this.others)
      if (isExample && !holdsWork) this.remove(number);
    this.shortage = "";
    for (const program of programs) {
      const number = this.add("V2");
      if (number) void this.others.get(number)!.load(program, true);
      else this.shortage = `There is no room for a board with "${program.name}". Remove one, and add it.`;
    }
    this.#emit("change", undefined);
  }

  remove(number: number): void {
    const board = this.others.get(number);
    if (!board) return;
    this.loudspeaker.remove(board.device);
    board.device.dispose();
    this.others.delete(number);
    this.shortage = "";
    this.#emit("change", undefined);
  }

  async connect(options?: { signal?: AbortSignal }): Promise<void> {
    return (await this.#current()).connect(options);
  }

  async flash(...[hex, options]: Parameters<Device["flash"]>): Promise<FlashResult> {
    const result = await (await this.#current()).flash(hex, options);
    this.lastHex = hex;
    return result;
  }

  async holdsMicroPython(): Promise<boolean> {
    return (await this.#current()).holdsMicroPython!();
  }

  async write(text: string, options?: { signal?: AbortSignal }): Promise<void> {
    return (await this.#current()).write(text, options);
  }

  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
    const handler = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail);
    this.#events.addEventListener(name, handler);
    return () => this.#events.removeEventListener(name, handler);
  }

  #create(version: BoardVersion): DemoBoard {
    const board = new DemoBoard(version, this.#radio, () => this.#emit("change", undefined));
    this.loudspeaker.add(board.device);
    return board;
  }

  #chooseVirtual(version: BoardVersion): void {
    if (this.virtual) this.virtual.plugIn();
    else {
      const board = this.#create(version);
      const { device } = board;
      this.#firsts.set(version, board);
      device.on("serial", (text) => device === this.virtual && this.#emit("serial", text));
      device.on("screen", (screen) => device === this.virtual && this.#emit("screen", screen));
      device.on("status", (status) => device === this.virtual && this.#setStatus(status));
    }
    this.#setStatus(this.virtual!.status);
  }

  #current(): Device | Promise<Device> {
    return this.virtual ?? (this.#real ??= this.#openReal());
  }

  async #openReal(): Promise<Microbit> {
    const { Microbit } = await import("makedock/device");
    const board = new Microbit();
    board.on("serial", (text) => this.#emit("serial", text));
    board.on("status", () => (this.#realDetails = board.details));
    board.on("status", (status) => this.virtual ?? this.#setStatus(status));
    return board;
  }

  #setStatus(status: BoardStatus): void {
    this.status = status;
    this.#emit("status", status);
    this.#emit("change", undefined);
  }

  #emit<Name extends keyof Events>(name: Name, detail: Events[Name]): void {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
