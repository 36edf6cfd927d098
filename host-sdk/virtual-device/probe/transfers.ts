import type { Chip } from "../chip/chip.js";
import { Fault } from "../cpu/architecture.js";
import type { DebugPort } from "./debug-port.js";
import { littleEndian, type PacketReader } from "./packet-reader.js";

const OK = 1;
const FAULT = 4;
const NO_ANSWER = 7;
const MISMATCH = 0x10;
const READ = 2;
const MATCH_VALUE = 0x10;
const MATCH_MASK = 0x20;
const MATCH_READ_MS = 0.02;

/** DAP_Transfer and DAP_TransferBlock. Each gives its reply, without the command byte. */
export class Transfers {
  swdEnabled = false;
  matchRetries = 0;
  #mask = 0;

  constructor(
    private readonly chip: Chip,
    private readonly port: DebugPort,
  ) {}

  single(packet: PacketReader): number[] {
    packet.byte();
    const operations = Array.from({ length: packet.byte() }, () => {
      const request = packet.byte();
      return { request, value: request & READ && !(request & MATCH_VALUE) ? undefined : packet.word() };
    });
    const { done, status, data } = this.#perform(operations);
    return [done, status, ...data];
  }

  block(packet: PacketReader): number[] {
    packet.byte();
    const count = Math.min(packet.half(), 16);
    const request = packet.byte() & 15;
    const operations = Array.from({ length: count }, () => ({
      request,
      value: request & READ ? undefined : packet.word(),
    }));
    const { done, status, data } = this.#perform(operations);
    return [done, 0, status, ...data];
  }

  #perform(operations: { request: number; value?: number }[]): {
    done: number;
    status: number;
    data: number[];
  } {
    const data: number[] = [];
    let done = 0;
    if (!this.swdEnabled) return { done, status: NO_ANSWER, data };
    try {
      for (const { request, value } of operations) {
        if (value === undefined) data.push(...littleEndian(this.port.access(request)));
        else if (request & MATCH_MASK) this.#mask = value;
        else if (!(request & READ)) this.port.access(request, value);
        else if (!this.#matches(request, value)) return { done, status: OK | MISMATCH, data };
        done++;
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return { done, status: FAULT, data };
    }
    return { done, status: OK, data };
  }

  #matches(request: number, value: number): boolean {
    for (let retries = this.matchRetries; (this.port.access(request) & this.#mask) !== value; retries--) {
      if (retries === 0) return false;
      this.chip.advance(MATCH_READ_MS);
    }
    return true;
  }
}
