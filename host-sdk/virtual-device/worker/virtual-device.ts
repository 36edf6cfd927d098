import type { BoardStatus, BoardVersion, FlashResult, SerialOutput } from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import { checkName } from "../../../protocol/support/names.js";
import { SerialMarker } from "../../../protocol/support/serial-marker.js";
import type { Device, FlashOptions } from "../../host/contracts.js";
import type { Diagram, DiagramRemark } from "../diagram/diagram.js";
import type { EdgePin, LargePin } from "../diagram/edge-pins.js";
import { readDiagram } from "../diagram/read-diagram.js";
import { check, type ShieldButton, type VirtualInputs } from "../virtual-inputs.js";
import { VirtualParts, type VirtualPart } from "../virtual-parts.js";
import type { Station, VirtualRadio } from "../virtual-radio.js";
import { BoardConnection } from "./board-connection.js";
import type { Setting } from "./board.worker.js";
import type { VirtualDeviceEvents } from "./events.js";

export type { VirtualDeviceEvents };

const SHOWN = ["leds", "screen", "pins", "part"] as const;
/** All that a program can cause, apart from `serial`. */
const OUTPUTS = [...SHOWN, "sound", "problem", "logged", "stored"] as const;

/** What a `VirtualDevice` is made with. */
export interface VirtualDeviceOptions {
  /** A V2 by default. */
  version?: BoardVersion;
  /** Plugs a V2 into a display shield. */
  shield?: boolean;
  /** Boards that share one hear each other. */
  radio?: VirtualRadio;
  /** The parts on its edge connector: Wokwi's `diagram.json`, as text or as the object in it. */
  diagram?: Diagram | string;
  /** A whole number. With the same seed, a program gets the same random numbers. */
  seed?: number;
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
  readonly #parts: VirtualParts;
  readonly #states = new Map<string, VirtualPart["state"]>();
  /** How many diagrams the worker has yet to wire. Until it has, its states are of parts that are gone. */
  #rewirings = 0;
  #status: BoardStatus;

  constructor({ version = "V2", shield = false, radio, diagram, seed }: VirtualDeviceOptions = {}) {
    check.board(version, shield);
    check.seed(seed);
    this.#parts = new VirtualParts(
      { version, shield },
      {
        state: (id) => this.#states.get(id) ?? {},
        set: (id, control, value) => this.#worker.tell((board) => board.setControl(id, control, value)),
      },
    );
    this.#parts.replace(readDiagram(diagram));
    this.version = version;
    this.#hasShield = shield;
    this.#status = { state: "connected", version, virtual: true };
    this.#station = radio?.join((transmission) => this.#worker.tell((board) => board.hear(transmission)));
    this.#worker = new BoardConnection(
      { version, shield, seed, serialNumber: this.#station?.serialNumber },
      ({ name, payload }) => {
        if (name === "status") this.#setState(payload.state);
        else if (name === "transmission") this.#station?.send(payload);
        else if (name === "rewired") this.#rewirings--;
        else if (name === "part") this.#showPart(payload);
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
    if (diagram !== undefined) this.#rewire(diagram);
    globalThis.document?.addEventListener("visibilitychange", this.#updateAudience);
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

  /** The parts of its diagram, apart from the board and resistors. */
  get parts(): readonly VirtualPart[] {
    return this.#parts.listed;
  }

  /** What the author of its diagram should know: parts that are left out, and wiring that cannot work. */
  get remarks(): readonly DiagramRemark[] {
    return this.#parts.remarks;
  }

  get status(): BoardStatus {
    return this.#status;
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof VirtualDeviceEvents>(
    name: Name,
    listener: (payload: VirtualDeviceEvents[Name]) => void,
  ): () => void {
    checkName("An event", name, ["serial", "status", ...OUTPUTS, "speed", "diagram"]);
    const remove = this.#events.on(name, listener);
    this.#updateAudience();
    return () => {
      remove();
      this.#updateAudience();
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

  setTouch(pad: LargePin | "logo", touched: boolean): void {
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

  /** A part by its id in the diagram. The board itself is `microbit`. Its `state` is the last that the worker sent. */
  part(id: string): VirtualPart {
    return this.#parts.find(id);
  }

  /**
   * Wires other parts, or none. They start as if they had just been given power, and the program runs on.
   * @throws a `MakeDockError` if the diagram is wrong. The parts then stay as they were.
   */
  setDiagram(diagram: Diagram | string | undefined): void {
    this.#parts.replace(readDiagram(diagram));
    this.#rewire(diagram);
    this.#events.emit("diagram", undefined);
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
    globalThis.document?.removeEventListener("visibilitychange", this.#updateAudience);
    this.#station?.leave();
    this.#worker.close();
    this.#setState("disconnected");
  }

  #set<Name extends Setting>(name: Name, ...values: Parameters<VirtualInputs[Name]>): void {
    this.#worker.tell((board) => board.set(name, values));
  }

  #rewire(diagram: Diagram | string | undefined): void {
    // As text, since the caller may change the object, and a framework's proxy cannot be sent.
    const text = typeof diagram === "object" ? JSON.stringify(diagram) : diagram;
    this.#states.clear();
    this.#rewirings++;
    this.#worker.tell((board) => board.setDiagram(text));
  }

  #showPart(change: VirtualDeviceEvents["part"]): void {
    if (this.#rewirings > 0) return;
    this.#states.set(change.id, change.state);
    this.#events.emit("part", change);
  }

  readonly #updateAudience = (): void => {
    const listens = this.#events.has("sound");
    // Whoever listens may hear a buzzer too, which is played from its state.
    const watches = listens || (!globalThis.document?.hidden && SHOWN.some((name) => this.#events.has(name)));
    const follows = this.#events.has("serial") || OUTPUTS.some((name) => this.#events.has(name));
    this.#worker.tell((board) => board.setAudience({ watches, listens, follows }));
  };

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
