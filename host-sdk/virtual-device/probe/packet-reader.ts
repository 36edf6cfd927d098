/** The bytes in one USB packet to or from DAPLink. */
export const PACKET_SIZE = 64;

/** A word as four bytes, lowest first. */
export function littleEndian(word: number): number[] {
  return [word & 255, (word >> 8) & 255, (word >> 16) & 255, word >>> 24];
}

/** Reads a request from front to back. Past its end there are zeros. */
export class PacketReader {
  #offset = 0;

  constructor(private readonly packet: Uint8Array) {}

  byte(): number {
    return this.packet[this.#offset++] ?? 0;
  }

  half(): number {
    return this.byte() | (this.byte() << 8);
  }

  word(): number {
    return this.half() | (this.half() << 16);
  }

  bytes(count: number): Uint8Array {
    return this.packet.subarray(this.#offset, (this.#offset += count));
  }
}
