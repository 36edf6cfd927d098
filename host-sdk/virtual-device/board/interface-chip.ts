import type { I2cDevice } from "../chip/world.js";
import { LogStorage } from "./log-storage.js";

const ADDRESSES = { PROPERTIES: 0x70, STORAGE: 0x72 };
const COMMAND = { NOP: 0, READ: 0x10, READ_REPLY: 0x11, WRITE: 0x12, WRITE_REPLY: 0x13, ERROR: 0x20 };
const ERROR = { UNKNOWN_COMMAND: 0x32, UNKNOWN_PROPERTY: 0x34, WRITE_DISALLOWED: 0x37, BUSY: 0x39 };
/** The power mode, the power LED's state in sleep, and automatic sleep. */
const WRITABLE = [7, 8, 10];

const littleEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, index) => (value >> (8 * index)) & 255);

/** The V2's interface chip as the program's chip sees it: DAPLink's two I²C addresses, which share one reply. */
export class InterfaceChip {
  readonly storage = new LogStorage();
  /** Called when `interrupts` has changed. */
  onChange: () => void = () => {};
  readonly #properties: Record<number, number[]>;
  readonly #devices: Record<number, I2cDevice>;
  #reply?: ArrayLike<number>;

  constructor(daplinkVersion: number) {
    this.#properties = {
      1: littleEndian(0x9904, 2), // the board: a V2.00
      2: littleEndian(2, 2), // the protocol
      3: littleEndian(daplinkVersion, 2),
      4: [1], // powered by USB
      5: [...littleEndian(0, 4), ...littleEndian(3_300_000, 4)], // the battery and the supply, in µV
      6: [2], // USB is connected
    };
    this.#devices = {
      [ADDRESSES.PROPERTIES]: this.#device((request) => this.#answer(request)),
      [ADDRESSES.STORAGE]: this.#device((request) => this.storage.answer(request)),
    };
  }

  /** Whether a reply waits to be read. */
  get interrupts(): boolean {
    return this.#reply !== undefined;
  }

  at(address: number): I2cDevice | undefined {
    return this.#devices[address];
  }

  #device(answer: (request: Uint8Array) => ArrayLike<number> | undefined): I2cDevice {
    let request: number[] = [];
    let position = 0;
    return {
      start() {
        request = [];
        position = 0;
      },
      write: (byte) => void request.push(byte),
      read: () => (this.#reply ?? [COMMAND.ERROR, ERROR.BUSY])[position++] ?? 0,
      end: () => {
        if (position > 0) this.#reply = undefined;
        if (request.length > 0) this.#reply = answer(Uint8Array.from(request)) ?? this.#reply;
        this.onChange();
      },
    };
  }

  #answer([command, property = 0]: Uint8Array): number[] | undefined {
    const value = this.#properties[property];
    const refuse = (code: number): number[] => [COMMAND.ERROR, code];
    if (command === COMMAND.NOP) return undefined;
    if (command === COMMAND.READ)
      return value ? [COMMAND.READ_REPLY, property, value.length, ...value] : refuse(ERROR.UNKNOWN_PROPERTY);
    if (command !== COMMAND.WRITE) return refuse(ERROR.UNKNOWN_COMMAND);
    if (WRITABLE.includes(property)) return [COMMAND.WRITE_REPLY, property];
    return refuse(value ? ERROR.WRITE_DISALLOWED : ERROR.UNKNOWN_PROPERTY);
  }
}
