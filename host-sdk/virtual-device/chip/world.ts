/** The voltage that the chip runs on. */
export const SUPPLY_VOLTS = 3.3;

/** A chip on an I²C bus. */
export interface I2cDevice {
  /** A start condition with its address. */
  start(reading: boolean): void;
  write(byte: number): void;
  read(): number;
  /** A stop condition, or a repeated start. */
  end(): void;
}

/** A radio packet in the air. */
export interface RadioPacket {
  /** In MHz. */
  frequency: number;
  /** The data rate and modulation, as in the MODE register. */
  mode: number;
  /** The prefix byte times 2³², plus the base address. */
  address: number;
  /** In dBm. */
  power: number;
  /** As in the sender's memory: the header, then the payload. */
  bytes: Uint8Array;
}

/** What the chip is wired to, besides the levels of its pins. The board fills it in; a bare chip meets nothing. */
export class World {
  temperature = 21;
  /** The noise that random bytes are made from. */
  random = (): number => Math.random();
  /** The pins of the serial line to the interface chip. */
  serialPins = { tx: -1, rx: -1 };
  /** Bytes on their way to the UART. */
  readonly serialInput: number[] = [];
  onSerialOutput: (byte: number) => void = () => {};
  i2cDevice: (clockPin: number, address: number, dataPin: number) => I2cDevice | undefined = () => undefined;
  onSpi: (clockPin: number, dataPin: number, bytes: Uint8Array) => void = () => {};
  /** The voltage on an input pin at a cycle, where that is more than its digital level tells. */
  voltage: (pin: number, cycle: number) => number | undefined = () => undefined;
  /** Pins of which `onPulses` must hear every period, and not only the latest. */
  readonly audiblePins = new Set<number>();
  /** From `cycle` on, a pin is high for `duty` of each `period` cycles. A period of 0 ends the pulses. */
  onPulses: (pin: number, cycle: number, period: number, duty: number) => void = () => {};
  onRadio: (packet: RadioPacket) => void = () => {};
  /** Firmware is using a register of a peripheral that is not modelled. */
  onUnmodelled: (name: string, address: number) => void = () => {};
  onReset: () => void = () => {};
}
