/// <reference types="w3c-web-usb" preserve="true" />
import type { BoardEvents, EventSources } from "./board-events.js";
import { Antenna } from "./board/antenna.js";
import { Board } from "./board/board.js";
import type { BoardProblem } from "./board/problems.js";
import type { VirtualShield } from "./board/shield.js";
import { Signal } from "./board/signal.js";
import { Chip } from "./chip/chip.js";
import { MODELS } from "./chip/models.js";
import { seededRandom } from "./chip/system/random.js";
import { realClock, virtualClock, type Clock } from "./clocks.js";
import type { Diagram, DiagramRemark, Schematic } from "./diagram/diagram.js";
import { LARGE_PINS, type EdgePin, type LargePin } from "./diagram/edge-pins.js";
import { readDiagram } from "./diagram/read-diagram.js";
import { Attachments } from "./parts/attachments.js";
import { POLL_MS, Polls } from "./polls.js";
import { DapLink } from "./probe/daplink.js";
import { holdsMakeCode, serialDecoder } from "./serial-decoder.js";
import { VirtualUsbDevice } from "./usb-device.js";
import { check, type PinOutputs, type VirtualInputs } from "./virtual-inputs.js";
import { VirtualParts, type VirtualPart } from "./virtual-parts.js";
import type { Station, VirtualRadio } from "./virtual-radio.js";

/** What a `VirtualMicrobit` is made with. */
export interface VirtualMicrobitOptions {
  /** A V1 by default. */
  version?: "V1" | "V2";
  /** Plugs a V2 into a display shield. */
  shield?: boolean;
  /** Boards that share one hear each other. */
  radio?: VirtualRadio;
  /** The parts on its edge connector: Wokwi's `diagram.json`, as text or as the object in it. */
  diagram?: Diagram | string;
  /** A whole number. With the same seed, a program gets the same random numbers. */
  seed?: number;
  /** With `virtual`, time passes only in `advance`, and by a millisecond for each USB transfer. */
  clock?: "real" | "virtual";
  /** How DAPLink is reached: `bulk` by default, `none` before WebUSB, `maintenance` in its bootloader. */
  usb?: "bulk" | "control" | "none" | "maintenance";
  /** DAPLink's version, 257 by default. Up to 250 a stream ends halted, and status codes changed with 254. */
  daplink?: number;
  /** Locks the debug port until the chip is erased, as on some new V2 boards. A V2 needs CTRL-AP for that. */
  locked?: boolean;
  /** @internal Lets a reply travel beside a request, to measure what requests in flight gain. */
  duplex?: boolean;
  /** @internal How much of the first output goes to DAPLink's USB serial port, as on a real board. */
  serialPortBytes?: number;
}

/**
 * A micro:bit in software, behind a `USBDevice`.
 * @example
 * const virtual = new VirtualMicrobit({ version: "V1" });
 * const board = await Microbit.open(virtual.usb);
 */
export class VirtualMicrobit implements VirtualInputs {
  /** Which version of the micro:bit it is. */
  readonly version: "V1" | "V2";
  readonly #chip: Chip;
  readonly #probe: DapLink;
  readonly #clock: Clock;
  readonly #usb: VirtualUsbDevice;
  readonly #board: Board;
  readonly #attachments: Attachments;
  readonly #parts: VirtualParts;
  readonly #diagrams = new Signal<undefined>();
  readonly #station?: Station;
  readonly #serial = new Signal<number>();
  readonly #planned = new Map<number, () => void>();
  readonly #polls = new Polls();
  readonly #sources: EventSources = {
    leds: (listener) => this.onLeds(listener),
    problem: (listener) => this.onProblem(listener),
    screen: (listener) => this.#board.shield?.onScreen(listener) ?? (() => {}),
    sound: (listener) => this.onSound((samples) => samples.some(Boolean) && listener(samples)),
    serial: (listener) => this.onSerial(serialDecoder(this.#chip.flash, listener)),
    pins: (listener) => this.#polls.watch(() => this.pins, listener),
    speed: (listener) => this.#polls.watch(() => Math.ceil(this.speed * 20) / 20, listener),
    logged: (listener) =>
      this.#polls.watch(
        () => this.#board.interfaceChip?.storage.changes,
        () => listener(undefined),
      ),
    part: (listener) => this.#attachments.changes.listen(listener),
    diagram: (listener) => this.#diagrams.listen(listener),
  };
  #transfers = 0;

  constructor(options: VirtualMicrobitOptions = {}) {
    const { version = "V1", clock, usb = "bulk", daplink = 257, locked = false, duplex = false } = options;
    const { shield = false, radio, seed } = options;
    check.board(version, shield);
    check.seed(seed);
    const schematic = readDiagram(options.diagram);
    this.version = version;
    this.#station = radio?.join((transmission) => antenna.receive(transmission));
    this.#chip = new Chip(MODELS[version], this.#station?.serialNumber);
    this.#chip.isFlashShared = false;
    this.#board = new Board(this.#chip, { shield, daplink });
    this.#attachments = new Attachments(this.#chip, this.#board);
    this.#parts = new VirtualParts({ version, shield }, this.#attachments);
    this.#wire(schematic);
    // Boards on one radio must not all draw the same numbers.
    if (seed !== undefined) this.#chip.world.random = seededRandom(seed, this.#station?.serialNumber ?? 0);
    const antenna = new Antenna(this.#chip);
    this.#chip.world.onRadio = (packet) => {
      const time = this.#chip.core.cycles / this.#chip.model.cyclesPerMs;
      this.#station?.send({ packet, sender: this.#station.serialNumber, time });
    };
    this.#chip.uart.onSent = (byte) => this.#serial.emit(byte);
    this.#probe = new DapLink(this.#chip, daplink, options.serialPortBytes ?? 0);
    this.#probe.port.controlPort.locked = locked;
    this.#clock =
      clock === "virtual"
        ? virtualClock(this.#chip, duplex)
        : realClock(this.#chip, () => this.#polls.runIfDue(this.time));
    this.#usb = new VirtualUsbDevice(this.#probe, this.#clock, usb);
    this.#usb.onTransfer = () => this.#planned.get(++this.#transfers)?.();
  }

  /** The board as WebUSB would show it, for a driver to open. */
  get usb(): USBDevice {
    return this.#usb;
  }

  /** The chip's flash memory itself, not a copy. */
  get flash(): Uint8Array {
    this.#chip.isFlashShared = true;
    return this.#chip.flash;
  }

  /** The first KiB of the user information registers, from 0x10001000. */
  get uicr(): Uint8Array {
    return this.#chip.uicr;
  }

  /** The board's own time, in milliseconds. */
  get time(): number {
    return this.#chip.time;
  }

  /** How many USB transfers there have been. */
  get transfers(): number {
    return this.#transfers;
  }

  /** @internal Milliseconds that the flash controller has spent erasing and writing. */
  get busyTime(): number {
    return this.#chip.busyTime;
  }

  /** @internal Whether the program may log. MicroPython always has the logger in it, but begins a log at `import log`. */
  get mayLog(): boolean {
    if (this.#board.interfaceChip?.storage.hasLog) return true;
    const program = new TextDecoder("latin1").decode(this.#chip.flash);
    return (
      program.includes("MY_DATA") && (holdsMakeCode(this.#chip.flash) || !program.includes("MicroPython"))
    );
  }

  /** @internal For a worker, which knows when the board may rest. */
  get clock(): Clock {
    return this.#clock;
  }

  /** @internal */
  get polls(): Polls {
    return this.#polls;
  }

  /** @internal For tests that make the debug port fail. */
  get probe(): DapLink {
    return this.#probe;
  }

  /** How fast it has lately run: 1 is real time, and less means that this thread cannot keep up. */
  get speed(): number {
    return this.#clock.speed;
  }

  /** 25 brightnesses from 0 to 1 as the eye sees them, row by row. */
  get leds(): readonly number[] {
    return this.#board.matrix.picture;
  }

  /** The mean level of each large pin that is an output, from 0 to 1023. */
  get pins(): PinOutputs {
    const outputs = LARGE_PINS.map((pin) => [pin, this.#board.edge[pin].output] as const);
    return Object.fromEntries(outputs.filter(([, output]) => output !== undefined));
  }

  /** Only with the option `shield`. */
  get shield(): VirtualShield {
    check.shield(this.#board.shield !== undefined);
    return this.#board.shield!;
  }

  /** A copy of the bytes of MY_DATA.HTM. They are all 0xFF until a program logs, and a V1 has none. */
  get dataLog(): Uint8Array {
    return this.#board.interfaceChip?.storage.file.slice() ?? new Uint8Array(0);
  }

  /** The parts of its diagram, apart from the board and resistors. */
  get parts(): readonly VirtualPart[] {
    return this.#parts.listed;
  }

  /** What the author of its diagram should know: parts that are left out, and wiring that cannot work. */
  get remarks(): readonly DiagramRemark[] {
    return this.#parts.remarks;
  }

  /** What has gone wrong since the last reset, if anything. */
  get problem(): BoardProblem | undefined {
    return this.#board.problems.current;
  }

  /**
   * Listens for an event, as on a `VirtualDevice`, and returns the function that removes the listener. Changes of
   * `pins`, `speed` and the data log are looked for every 100 ms, and at the end of `advance`.
   */
  on<Name extends keyof BoardEvents>(name: Name, listener: (payload: BoardEvents[Name]) => void): () => void {
    if (!Object.hasOwn(this.#sources, name)) {
      const names = Object.keys(this.#sources).join(", ");
      throw new RangeError(`A VirtualMicrobit has no event "${name}". It has ${names}.`);
    }
    return this.#sources[name](listener);
  }

  /** The same as `on("leds", listener)`. */
  onLeds(listener: (leds: readonly number[]) => void): () => void {
    return this.#board.ledChanges.listen(listener);
  }

  /** The same as `on("problem", listener)`. */
  onProblem(listener: (problem: BoardProblem | undefined) => void): () => void {
    return this.#board.problems.changes.listen(listener);
  }

  /** Every byte that the program sends to the interface chip, with no driver and no buffer to overflow. */
  onSerial(listener: (byte: number) => void): () => void {
    return this.#serial.listen(listener);
  }

  /** The V2's speaker, at 44,100 samples a second from -1 to 1, in pieces of 20 ms. */
  onSound(listener: (samples: Float32Array) => void): () => void {
    return this.#board.speaker?.sound.listen(listener) ?? (() => {});
  }

  setButton(button: "A" | "B", pressed: boolean): void {
    check.button(button);
    this.#board.setButton(button, pressed);
  }

  setTouch(pad: LargePin | "logo", touched: boolean): void {
    check.touch(pad);
    (pad === "logo" ? this.#board.logo : this.#board.edge[pad])?.setTouched(touched);
  }

  setAcceleration({ x, y, z }: { x: number; y: number; z: number }): void {
    this.#board.motion.acceleration = { x, y, z };
  }

  setCompass(degrees: number, microteslas = 50): void {
    check.compass(degrees, microteslas);
    this.#board.motion.heading = degrees;
    this.#board.motion.microteslas = microteslas;
  }

  setTemperature(celsius: number): void {
    this.#chip.world.temperature = celsius;
  }

  setLightLevel(level: number): void {
    check.level(level);
    this.#board.light.level = level;
  }

  setSoundLevel(level: number): void {
    check.level(level);
    this.#board.microphone?.setLevel(level);
  }

  setPin(pin: EdgePin, value: number | undefined): void {
    check.pin(pin, value);
    this.#board.edge[pin].setInput(value);
  }

  /** A part by its id in the diagram. The board itself is `microbit`. */
  part(id: string): VirtualPart & {
    /** Whether one of its pins is high now. */
    level(pin: string): 0 | 1;
  } {
    const part = this.#parts.find(id);
    return Object.assign(part, { level: (pin: string) => (this.#attachments.isHigh(part.id, pin) ? 1 : 0) });
  }

  /**
   * Wires other parts, or none. They start as if they had just been given power, and the program runs on.
   * @throws a `MakeDockError` if the diagram is wrong. The parts then stay as they were.
   */
  setDiagram(diagram: Diagram | string | undefined): void {
    this.#wire(readDiagram(diagram));
    this.#diagrams.emit(undefined);
  }

  reset(): void {
    this.#chip.reset();
  }

  /** @internal Sends bytes down the serial line with no driver, whose transfers would take the board's time. */
  sendSerial(bytes: readonly number[]): void {
    this.#chip.world.serialInput.push(...bytes);
    this.#chip.uart.listen();
  }

  /** @internal Reads a word of the chip's address space. */
  peek(address: number): number {
    return this.#chip.read(address | 0, 4) >>> 0;
  }

  /** Runs the board for this long, at once. */
  advance(milliseconds: number): void {
    let left = milliseconds;
    do {
      const step = this.#polls.isActive ? Math.min(left, POLL_MS) : left;
      this.#chip.advance(step);
      this.#polls.run();
      left -= step;
    } while (left > 0);
  }

  /** Takes its power away. It keeps its program, files and data log. */
  unplug(): void {
    this.#usb.unplug();
    this.#chip.powerOff();
    this.#attachments.setPowered(false);
  }

  /** Gives it power again, which starts its program. */
  plugIn(): void {
    this.#usb.plugged = true;
    this.#probe.powerCycle();
    this.#attachments.setPowered(true);
    this.#chip.reset("power");
  }

  /** While true, the interface cannot be claimed, as when another tab has the board. */
  setHeldElsewhere(held: boolean): void {
    this.#usb.heldElsewhere = held;
  }

  /**
   * Runs `action` as a later transfer starts; 1 is the next. If it throws, that transfer fails.
   * @example virtual.atTransfer(40, () => virtual.unplug());
   */
  atTransfer(count: number, action: () => void): void {
    this.#planned.set(this.#transfers + count, action);
  }

  /** Stops its clock, and takes it off the radio. */
  dispose(): void {
    this.#clock.stop();
    this.#polls.stop();
    this.#station?.leave();
    this.unplug();
  }

  #wire(schematic: Schematic): void {
    this.#attachments.replace(schematic);
    this.#parts.replace(schematic);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "VirtualMicrobit";
  }
}
