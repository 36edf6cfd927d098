import type { BoardDetails, Microbit, SerialDevice, SerialSettings } from "makedock/device";
import type {
  BasicDevice,
  BoardStatus,
  BoardVersion,
  Device,
  DeviceEvents,
  FlashResult,
  SerialOutput,
} from "makedock/host";
import { VirtualRadio, type VirtualDevice, type VirtualDeviceEvents } from "makedock/virtual-device";
import { Emitter } from "../../../protocol/support/emitter.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { DemoBoard } from "./demo-board.js";
import type { BoardProgram } from "./board-program.js";

/** Which board the demo uses: a virtual one of either version, a real one, or any board's serial port. */
export type BoardChoice = BoardVersion | "real" | "serial";

/** With the first, four boards: as many as the panel has room for. */
export const MOST_OTHERS = 3;

/** What the first board is called while there are others. */
export const FIRST_BOARD = "board 1";

interface Events extends DeviceEvents {
  /** The first board's display shield. */
  screen: VirtualDeviceEvents["screen"];
  /** What one of the other boards prints, or `undefined` once a flash has started its output anew. */
  otherSerial: { source: string; output: SerialOutput | undefined };
  /** What the first board prints, with its marks. */
  output: SerialOutput;
  /** The user has picked the first board. */
  chosen: BoardChoice;
  /** A board was added or removed. */
  boards: undefined;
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
  /** The message to show while there is no room for a board that the open example wants. */
  shortage = "";
  serialSettings: SerialSettings = { baudRate: 115200, encoding: "utf-8" };
  /** A board that is no longer chosen is only unplugged, so that it keeps its program, files and data log. */
  readonly #firsts = new Map<BoardChoice, DemoBoard>();
  readonly #radio = new VirtualRadio();
  readonly #events = new Emitter<Events>();
  #real?: Promise<Microbit>;
  #serial?: Promise<SerialDevice>;
  #realDetails?: BoardDetails;
  #isChosen = false;

  constructor() {
    this.#chooseVirtual("V2");
    addEventListener("beforeunload", (event) => {
      const boards = [...this.#firsts.values(), ...this.others.values()];
      if (this.isFlashing || boards.some(({ holdsWork }) => holdsWork)) event.preventDefault();
    });
  }

  /** Undefined unless a virtual board is chosen. */
  get first(): DemoBoard | undefined {
    return this.#firsts.get(this.choice);
  }

  get virtual(): VirtualDevice | undefined {
    return this.first?.device;
  }

  get details(): BoardDetails | undefined {
    return this.virtual ? undefined : this.#realDetails;
  }

  /** Whether any of the boards is being written. */
  get isFlashing(): boolean {
    const others = [...this.others.values()].map(({ device }) => device);
    return [this, ...others].some(({ status }) => status.state === "flashing");
  }

  get canFlash(): boolean {
    return this.choice !== "serial";
  }

  choose(choice: BoardChoice): void {
    this.#isChosen = true;
    this.#events.emit("chosen", choice);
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
    void this.#real?.then((board) => board.close());
    void this.closeSerial();
    if (choice === "real" || choice === "serial") this.#setStatus({ state: "disconnected" });
    else this.#chooseVirtual(choice);
  }

  /** Gives the new board's number, unless there is no room. */
  add(version: BoardVersion): number | undefined {
    if (this.others.size >= MOST_OTHERS) return undefined;
    let number = 2;
    while (this.others.has(number)) number++;
    const board = this.#create(version);
    const source = `board ${number}`;
    board.device.onOutput((output) => this.#events.emit("otherSerial", { source, output }));
    board.device.on("status", ({ state }) => {
      if (state === "connected") this.#events.emit("otherSerial", { source, output: undefined });
    });
    this.others.set(number, board);
    this.#events.emit("boards", undefined);
    this.#changed();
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
      else
        this.shortage = english(
          str`There is no room for a board with "${program.name}". Remove one, and add it.`,
        );
    }
    this.#changed();
  }

  remove(number: number): void {
    const board = this.others.get(number);
    if (!board) return;
    board.dispose();
    this.others.delete(number);
    this.#events.emit("boards", undefined);
    this.shortage = "";
    this.#changed();
  }

  async connect(options?: { signal?: AbortSignal }): Promise<void> {
    return (await this.#current()).connect(options);
  }

  async flash(...[hex, options]: Parameters<Device["flash"]>): Promise<FlashResult> {
    const result = await (await this.#microbit()).flash(hex, options);
    this.lastHex = hex;
    return this.others.size > 0 ? { ...result, boardName: FIRST_BOARD } : result;
  }

  async holdsMicroPython(): Promise<boolean> {
    return (await this.#current()).holdsMicroPython?.() ?? false;
  }

  async write(text: string, options?: { signal?: AbortSignal }): Promise<void> {
    return (await this.#current()).write(text, options);
  }

  async configureSerial(settings: SerialSettings): Promise<void> {
    this.serialSettings = { ...this.serialSettings, ...settings };
    await (await this.#serial)?.configure(settings);
  }

  /** Frees the serial port, as for an upload from the Arduino IDE. */
  async closeSerial(): Promise<void> {
    await (await this.#serial)?.close();
  }

  onOutput(listener: (output: SerialOutput) => void): () => void {
    return this.on("output", listener);
  }

  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
    return this.#events.on(name, listener);
  }

  #create(version: BoardVersion): DemoBoard {
    return new DemoBoard(version, this.#radio, () => this.#changed());
  }

  #chooseVirtual(version: BoardVersion): void {
    if (this.virtual) this.virtual.plugIn();
    else {
      const board = this.#create(version);
      this.#firsts.set(version, board);
      this.#follow(board.device, version);
      board.device.on("screen", (screen) => this.choice === version && this.#events.emit("screen", screen));
    }
    this.#setStatus(this.virtual!.status);
  }

  #current(): BasicDevice | Promise<BasicDevice> {
    return this.choice === "serial" ? (this.#serial ??= this.#openSerial()) : this.#microbit();
  }

  async #openSerial(): Promise<SerialDevice> {
    const { SerialDevice } = await import("makedock/device");
    const port = new SerialDevice(this.serialSettings);
    this.#follow(port, "serial");
    return port;
  }

  #microbit(): Device | Promise<Device> {
    return this.virtual ?? (this.#real ??= this.#openReal());
  }

  async #openReal(): Promise<Microbit> {
    const { Microbit } = await import("makedock/device");
    const board = new Microbit();
    board.on("status", () => (this.#realDetails = board.details));
    this.#follow(board, "real");
    return board;
  }

  /** Passes on a board's events for as long as it is the chosen one. */
  #follow(device: BasicDevice, choice: BoardChoice): void {
    device.on("serial", (text) => this.choice === choice && this.#events.emit("serial", text));
    device.onOutput?.((output) => this.choice === choice && this.#events.emit("output", output));
    device.on("status", (status) => this.choice === choice && this.#setStatus(status));
  }

  #setStatus(status: BoardStatus): void {
    this.status = status;
    this.#events.emit("status", status);
    this.#changed();
  }

  #changed(): void {
    this.#events.emit("change", undefined);
  }
}
