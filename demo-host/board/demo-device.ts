import type { Microbit } from "makedock/device";
import type {
  BoardStatus,
  BoardVersion,
  Device,
  DeviceEvents,
  FlashResult,
  OperationOptions,
} from "makedock/host";
import { VirtualDevice } from "makedock/virtual-device";

export type BoardChoice = BoardVersion | "real";

type Events = DeviceEvents & { leds: readonly number[] };

/** The one device that the host knows: whichever board the user has chosen. */
export class DemoDevice implements Device {
  choice: BoardChoice = "V1";
  status: BoardStatus = { state: "disconnected" };
  virtual?: VirtualDevice;
  readonly #events = new EventTarget();
  #real?: Promise<Microbit>;

  constructor() {
    this.choose("V1");
  }

  choose(choice: BoardChoice): void {
    this.choice = choice;
    this.virtual?.dispose();
    this.virtual = undefined;
    this.#emit("leds", []);
    if (choice === "real") return this.#setStatus({ state: "disconnected" });
    void this.#real?.then((board) => board.close());
    this.virtual = new VirtualDevice({ version: choice });
    this.virtual.on("serial", (text) => this.#emit("serial", text));
    this.virtual.on("status", (status) => this.#setStatus(status));
    this.virtual.on("leds", (leds) => this.#emit("leds", leds));
    this.#setStatus({ state: "connected", version: choice, virtual: true });
  }

  async connect(options?: { signal?: AbortSignal }): Promise<void> {
    if (!this.virtual) await (await this.#realBoard()).connect(options);
  }

  async flash(hex: string, options?: OperationOptions): Promise<FlashResult> {
    return (this.virtual ?? (await this.#realBoard())).flash(hex, options);
  }

  async write(text: string, options?: { signal?: AbortSignal }): Promise<void> {
    return (this.virtual ?? (await this.#realBoard())).write(text, options);
  }

  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
    const handler = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail);
    this.#events.addEventListener(name, handler);
    return () => this.#events.removeEventListener(name, handler);
  }

  #realBoard(): Promise<Microbit> {
    return (this.#real ??= import("makedock/device").then(({ Microbit }) => {
      const board = new Microbit();
      board.on("serial", (text) => this.#emit("serial", text));
      board.on("status", (status) => this.virtual ?? this.#setStatus(status));
      return board;
    }));
  }

  #setStatus(status: BoardStatus): void {
    this.status = status;
    this.#emit("status", status);
  }

  #emit<Name extends keyof Events>(name: Name, detail: Events[Name]): void {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
