import type { Transmission } from "./board/antenna.js";

/** @internal */
export type { Transmission };

/** @internal A board's place on the air. */
export interface Station {
  /** Different for each board, so that programs can tell the senders apart. */
  readonly serialNumber: number;
  send(transmission: Transmission): void;
  leave(): void;
}

const FIRST_SERIAL_NUMBER = 1001;

/**
 * The air between boards. Those that share one hear each other, if their frequency and group are the same.
 * @example
 * const radio = new VirtualRadio();
 * const [sender, receiver] = [new VirtualMicrobit({ radio }), new VirtualMicrobit({ version: "V2", radio })];
 */
export class VirtualRadio {
  readonly #receivers = new Set<(transmission: Transmission) => void>();
  #nextSerialNumber = FIRST_SERIAL_NUMBER;

  /** @internal */
  join(receive: (transmission: Transmission) => void): Station {
    this.#receivers.add(receive);
    return {
      serialNumber: this.#nextSerialNumber++,
      send: (transmission) => {
        for (const other of this.#receivers) if (other !== receive) other(transmission);
      },
      leave: () => void this.#receivers.delete(receive),
    };
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "VirtualRadio";
  }
}
