import type { BoardStatus, BoardVersion, FlashResult, SerialOutput } from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import { checkName } from "../../../protocol/support/names.js";
import { SerialMarker } from "../../../protocol/support/serial-marker.js";
import type { Device, FlashOptions } from "../../host/contracts.js";
import { check, type EdgePin, type ShieldButton, type VirtualInputs } from "../virtual-inputs.js";
import type { Station, VirtualRadio } from "../virtual-radio.js";
import { BoardConnection } from "./board-connection.js";
import type { Setting } from "./board.worker.js";
import type { VirtualDeviceEvents } from "./events.js";

export type { VirtualDeviceEvents };

/** What a `VirtualDevice` is made with. */
export interface VirtualDeviceOptions {
  /** A V2 by default. */
  version?: BoardVersion;
  /** Plugs a V2 into a display shield. */
  shield?: boolean;
  /** Boards that share one hear each other. */
  radio?: VirtualRadio;
}

/**
 * A virtual micro:bit and its driver in a worker of the page, as a `Device` for a host. It runs in real time.
 * @example
 * const device = new VirtualDevice({ version: "V2" });
 * device.on("leds", (leds) => console.log(leds));
 * const host = new ExtensionHost({ target, project, builder, device });
 */
export class VirtualDevice implements Device, VirtualInputs {
  /** Which version of the micro:bit it is. */
  readonly version: BoardVersion;
  /** @internal The latest of each event, for an `<md-board>` that comes later. */
  readonly shown: Partial<VirtualDeviceEvents> = {};
  readonly #events = new Emitter<VirtualDeviceEvents>();
  readonly #marker: SerialMarker = new SerialMarker(this);
  readonly #worker: BoardConnection;
  readonly #station?: Station;
  readonly #hasShield: boolean;
  #status: BoardStatus;

  constructor({ version = "V2", shield = false, radio }: VirtualDeviceOptions = {}) {
    check.board(version, shield);
    this.version = version;
    this.#hasShield = shield;
    this.#status = { state: "connected", version, virtual: true };
    this.#station = radio?.join((transmission) => this.#worker.tell((board) => board.hear(transmission)));
    this.#worker = new BoardConnection(
      { version, shield, serialNumber: this.#station?.serialNumber },
      ({ name, payload }) => {
        if (name === "status") this.#setState(payload.state);
        else if (name === "transmission") this.#station?.send(payload);
        else {
          Object.assign(this.shown, { [name]: payload });
          this.#events.emit(name, payload);
        }
      },
      ({ message }) => {
        this.#setState("disconnected");
        this.#events.emit("problem", (this.shown.problem = { kind: "fault", message }));
      },
    );
  }

  /** Only with the option `shield`. Its pictures come as the event `screen`. */
  get shield(): { setButton(button: ShieldButton, pressed: boolean): void } {
    check.shield(this.#hasShield);
    return {
      setButton: (button, pressed) => {
        check.shieldButton(button);
        this.#worker.tell((board) => board.setShieldButton(button, pressed));
      },
    };
  }

  get status(): BoardStatus {
    return this.#status;
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof VirtualDeviceEvents>(
    name: Name,
    listener: (payload: VirtualDeviceEvents[Name]) => void,
  ): () => void {
    checkName("An event", name, [
      "serial",
      "status",
      "leds",
      "screen",
      "sound",
      "pins",
      "problem",
      "speed",
      "logged",
      "stored",
    ]);
    const remove = this.#events.on(name, listener);
    if (name !== "sound") return remove;
    this.#updateListening();
    return () => {
      remove();
      this.#updateListening();
    };
  }

  /** The same text as `serial`, with marks that say what it is. Returns the function that stops it. */
  onOutput(listener: (output: SerialOutput) => void): () => void {
    return this.#marker.listen(listener);
  }

  /** It is connected from the start, so this only waits for the worker. */
  connect(options?: { signal?: AbortSignal }): Promise<void> {
    return this.#worker.ask((board, id) => board.connect(id), options);
  }

  flash(hex: string, { signal, onProgress, ...rest }: FlashOptions = {}): Promise<FlashResult> {
    return this.#worker.ask((board, id) => board.flash(id, hex, rest), { signal, onProgress });
  }

  write(text: string, options?: { signal?: AbortSignal }): Promise<void> {
    this.#marker.noteWrite();
    return this.#worker.ask((board, id) => board.write(id, text), options);
  }

  /** Whether the board holds MicroPython, whatever its program is doing. */
  holdsMicroPython(): Promise<boolean> {
    return this.#worker.ask((board, id) => board.holdsMicroPython(id));
  }

  /** The bytes of MY_DATA.HTM. They are all 0xFF until a program logs, and a V1 has none. */
  readDataLog(): Promise<Uint8Array> {
    return this.#worker.ask((board) => board.readDataLog());
  }

  /** A press lasts long enough for firmware to see it, however soon it is released. So does a touch. */
  setButton(button: "A" | "B", pressed: boolean): void {
    check.button(button);
    this.#worker.tell((board) => board.setButton(button, pressed));
  }

  setTouch(pad: EdgePin | "logo", touched: boolean): void {
    check.touch(pad);
    this.#worker.tell((board) => board.setTouch(pad, touched));
  }

  setAcceleration({ x, y, z }: { x: number; y: number; z: number }): void {
    this.#set("setAcceleration", { x, y, z });
  }

  setCompass(degrees: number, microteslas?: number): void {
    check.compass(degrees, microteslas ?? 0);
    this.#set("setCompass", degrees, microteslas);
  }

  setTemperature(celsius: number): void {
    this.#set("setTemperature", celsius);
  }

  setLightLevel(level: number): void {
    check.level(level);
    this.#set("setLightLevel", level);
  }

  setSoundLevel(level: number): void {
    check.level(level);
    this.#set("setSoundLevel", level);
  }

  setPin(pin: EdgePin, value: number | undefined): void {
    check.pin(pin, value);
    this.#set("setPin", pin, value);
  }

  reset(): void {
    this.#set("reset");
  }

  /** Takes its power away, once a flash that is under way has ended. It keeps its program, files and data log. */
  unplug(): void {
    this.#worker.tell((board) => board.setPlugged(false));
  }

  /** Gives it power again, which starts its program. */
  plugIn(): void {
    this.#worker.tell((board) => board.setPlugged(true));
  }

  /** Ends the worker. The board's program, files and data log go with it. */
  dispose(): void {
    this.#station?.leave();
    this.#worker.close();
    this.#setState("disconnected");
  }

  #set<Name extends Setting>(name: Name, ...values: Parameters<VirtualInputs[Name]>): void {
    this.#worker.tell((board) => board.set(name, values));
  }

  #updateListening(): void {
    const listening = this.#events.has("sound");
    this.#worker.tell((board) => board.setListening(listening));
  }

  #setState(state: BoardStatus["state"]): void {
    if (state === this.#status.state) return;
    if (state !== "connected") this.shown.screen = undefined;
    this.#status = { state, virtual: true, ...(state !== "disconnected" && { version: this.version }) };
    this.#events.emit("status", this.#status);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "VirtualDevice";
  }
}
