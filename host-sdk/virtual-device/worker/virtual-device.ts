import type { BoardStatus, BoardVersion, FlashResult } from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import type { Device } from "../../host/interfaces.js";
import { BoardConnection } from "./board-connection.js";
import type { VirtualDeviceEvents } from "./events.js";

export type { VirtualDeviceEvents };

type FlashOptions = Parameters<Device["flash"]>[1];

export interface VirtualDeviceOptions {
  /** A V2 by default. */
  version?: BoardVersion;
}

/**
 * A virtual micro:bit and its driver in a worker of the page, as a `Device` for a host. It runs in real time.
 * @example
 * const device = new VirtualDevice({ version: "V2" });
 * device.on("leds", (leds) => console.log(leds));
 * const host = new ExtensionHost({ target, project, builder, device });
 */
export class VirtualDevice implements Device {
  readonly version: BoardVersion;
  readonly #events = new Emitter<VirtualDeviceEvents>();
  readonly #worker: BoardConnection;
  #status: BoardStatus;

  constructor({ version = "V2" }: VirtualDeviceOptions = {}) {
    if (version !== "V1" && version !== "V2")
      throw new RangeError(`A micro:bit is "V1" or "V2", not "${String(version)}".`);
    this.version = version;
    this.#status = { state: "connected", version, virtual: true };
    this.#worker = new BoardConnection(
      { version },
      ({ name, payload }) =>
        name === "status" ? this.#setState(payload.state) : this.#events.emit(name, payload),
      () => this.#setState("disconnected"),
    );
  }

  get status(): BoardStatus {
    return this.#status;
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof VirtualDeviceEvents>(
    name: Name,
    listener: (payload: VirtualDeviceEvents[Name]) => void,
  ): () => void {
    return this.#events.on(name, listener);
  }

  /** It is connected from the start, so this only waits for the worker. */
  connect(options?: { signal?: AbortSignal }): Promise<void> {
    return this.#worker.ask((board, id) => board.connect(id), options);
  }

  flash(hex: string, { signal, onProgress, ...rest }: FlashOptions = {}): Promise<FlashResult> {
    return this.#worker.ask((board, id) => board.flash(id, hex, rest), { signal, onProgress });
  }

  write(text: string, options?: { signal?: AbortSignal }): Promise<void> {
    return this.#worker.ask((board, id) => board.write(id, text), options);
  }

  /** A press lasts long enough for firmware to see it, however soon it is released. */
  setButton(button: "A" | "B", pressed: boolean): void {
    this.#worker.tell((board) => board.setButton(button, pressed));
  }

  /** In milli-g, as programs read it: a board lying face up has z = -1024. */
  setAcceleration({ x, y, z }: { x: number; y: number; z: number }): void {
    this.#worker.tell((board) => board.setAcceleration({ x, y, z }));
  }

  setTemperature(celsius: number): void {
    this.#worker.tell((board) => board.setTemperature(celsius));
  }

  /** Presses the reset button. */
  reset(): void {
    this.#worker.tell((board) => board.reset());
  }

  /** Ends the worker. The board's program and files go with it. */
  dispose(): void {
    this.#worker.close();
    this.#setState("disconnected");
  }

  #setState(state: BoardStatus["state"]): void {
    if (state === this.#status.state) return;
    this.#status = { state, virtual: true, ...(state !== "disconnected" && { version: this.version }) };
    this.#events.emit("status", this.#status);
  }
}
