/** What lies outside the chip, and so outlives a reset. */
export class World {
  readonly buttons = { A: false, B: false };
  /** In milli-g, as programs read it: a board lying face up has z = -1024. */
  acceleration = { x: 0, y: 0, z: -1024 };
  temperature = 21;
  /** Bytes on their way to the UART. */
  readonly serialInput: number[] = [];
  onSerialOutput: (byte: number) => void = () => {};
  onLeds: (brightness: number[]) => void = () => {};
}
