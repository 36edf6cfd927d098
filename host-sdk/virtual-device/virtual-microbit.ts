/// <reference types="w3c-web-usb" preserve="true" />
import { Chip } from "./chip/chip.js";
import { MODELS } from "./chip/models.js";
import { realClock, virtualClock, type Clock } from "./clocks.js";
import { DapLink } from "./probe/daplink.js";
import { VirtualUsbDevice } from "./usb-device.js";

export interface VirtualMicrobitOptions {
  /** A V1, the default, boots its firmware. A V2 can be flashed and read, and boots nothing. */
  version?: "V1" | "V2";
  /** With `virtual`, time passes only in `advance`, and by a millisecond for each USB transfer. */
  clock?: "real" | "virtual";
  /** How DAPLink is reached: `bulk` by default, and `none` for firmware from before WebUSB. */
  usb?: "bulk" | "control" | "none";
  /** DAPLink's version, 257 by default. Its status codes changed with 254. */
  daplink?: number;
  /** Locks the debug port until DAPLink erases the chip, as on some new V2 boards. */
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
export class VirtualMicrobit {
  readonly version: "V1" | "V2";
  readonly #chip: Chip;
  readonly #probe: DapLink;
  readonly #clock: Clock;
  readonly #usb: VirtualUsbDevice;
  readonly #ledListeners = new Set<(leds: readonly number[]) => void>();
  readonly #planned = new Map<number, () => void>();
  #leds: readonly number[] = Array<number>(25).fill(0);
  #transfers = 0;

  constructor(options: VirtualMicrobitOptions = {}) {
    const { version = "V1", clock, usb = "bulk", daplink = 257, locked = false, duplex = false } = options;
    if (!Object.hasOwn(MODELS, version))
      throw new RangeError(`A micro:bit is "V1" or "V2", not "${version}".`);
    this.version = version;
    this.#chip = new Chip(MODELS[version]);
    this.#probe = new DapLink(this.#chip, daplink, options.serialPortBytes ?? 0);
    this.#probe.port.locked = locked;
    this.#clock = clock === "virtual" ? virtualClock(this.#chip, duplex) : realClock(this.#chip);
    this.#usb = new VirtualUsbDevice(this.#probe, this.#clock, usb);
    this.#usb.onTransfer = () => this.#planned.get(++this.#transfers)?.();
    this.#chip.world.onLeds = (leds) => {
      if (leds.every((brightness, index) => brightness === this.#leds[index])) return;
      this.#leds = leds;
      for (const listener of this.#ledListeners) listener(leds);
    };
  }

  get usb(): USBDevice {
    return this.#usb;
  }

  /** The chip's flash memory itself, not a copy. */
  get flash(): Uint8Array {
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

  /** 25 brightnesses from 0 to 1, row by row. */
  get leds(): readonly number[] {
    return this.#leds;
  }

  /** Returns the function that removes the listener. */
  onLeds(listener: (leds: readonly number[]) => void): () => void {
    this.#ledListeners.add(listener);
    return () => void this.#ledListeners.delete(listener);
  }

  setButton(button: "A" | "B", pressed: boolean): void {
    this.#chip.world.buttons[button] = pressed;
  }

  /** In milli-g, as programs read it: a board lying face up has z = -1024. */
  setAcceleration({ x, y, z }: { x: number; y: number; z: number }): void {
    this.#chip.world.acceleration = { x, y, z };
  }

  setTemperature(celsius: number): void {
    this.#chip.world.temperature = celsius;
  }

  /** Presses the reset button. */
  reset(): void {
    this.#chip.reset();
  }

  /** Runs the board for this long, at once. */
  advance(milliseconds: number): void {
    this.#chip.advance(milliseconds);
  }

  unplug(): void {
    this.#usb.unplug();
    this.#chip.core.halted = true;
  }

  plugIn(): void {
    this.#usb.plugged = true;
    this.#probe.powerCycle();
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

  dispose(): void {
    this.#clock.stop();
    this.unplug();
  }
}
