import type { Alarm } from "../alarms.js";
import type { ChipAccess } from "../peripheral.js";
import { selectedPin } from "../pins/pins.js";

/** Registers that UART and UARTE have in common. */
export const PSEL_TXD = 0x50c;
/** The register that chooses the pin to receive on. */
export const PSEL_RXD = 0x514;
/** The register that sets the speed. */
export const BAUDRATE = 0x524;
/** What that register holds after a reset. */
const BAUDRATE_AT_RESET = 0x04000000;

/** Ten bits, at the rate that BAUDRATE gives as a fraction of 16 MHz. */
export const byteMicroseconds = (baudrate: number): number =>
  (10 * 2 ** 32) / 16 / (baudrate >>> 0 || BAUDRATE_AT_RESET);

/** The interface chip sends at 115200 baud. */
const INPUT_BYTE_MS = 10 / 115.2;

/** Takes the bytes that arrive on a serial line. */
export interface Receiver {
  /** A byte arrives on a pin, which may not be this receiver's. */
  receive(pin: number, byte: number): void;
}

/** The two wires between the UARTs and the interface chip. */
export class SerialLine {
  receivers: Receiver[] = [];
  /** Hears all that is sent, as a probe on the wire would. */
  onSent: (byte: number) => void = () => {};
  readonly #arrival: Alarm;

  constructor(private readonly chip: ChipAccess) {
    this.#arrival = chip.alarms.addLasting(() => {
      const byte = chip.world.serialInput.shift();
      if (byte === undefined) return;
      for (const receiver of this.receivers) receiver.receive(chip.world.serialPins.rx, byte);
      this.listen();
    });
  }

  /** Call when bytes have been added to the world's `serialInput`. */
  listen(): void {
    if (this.#arrival.due === Infinity && this.chip.world.serialInput.length > 0)
      this.#arrival.after(INPUT_BYTE_MS * this.chip.model.cyclesPerMs);
  }

  send(psel: number, byte: number): void {
    if (selectedPin(psel) !== this.chip.world.serialPins.tx) return;
    this.chip.world.onSerialOutput(byte);
    this.onSent(byte);
  }
}
