import type { Chip } from "../chip/chip.js";
import { DebugPort } from "./debug-port.js";
import { FlashStream } from "./flash-stream.js";
import { littleEndian, PACKET_SIZE, PacketReader } from "./packet-reader.js";
import { Transfers } from "./transfers.js";

const SERIAL_BUFFER = 512;
/** Up to this version, "Auto Reset" is off by default. */
const LAST_WITHOUT_AUTO_RESET = 250;
/** From this one, DAP_Info 4 gives the version of CMSIS-DAP, and 9 that of DAPLink. */
const FIRST_WITH_PRODUCT_VERSION = 257;
const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const OVERFLOW_MARK = ascii("<DAPLink:Overflow>\n");

/** The micro:bit's interface chip: CMSIS-DAP with DAPLink's vendor commands. */
export class DapLink {
  readonly port: DebugPort;
  readonly uniqueId: string;
  /** How many requests may be in flight. */
  readonly packetCount: number;
  /** Milliseconds spent in DAP_Delay, during which a real one serves nothing else. */
  delayTime = 0;
  #transfers: Transfers;
  readonly #stream: FlashStream;
  #serialOutput: number[] = [];
  #baud = 9600;
  #takenBySerialPort = 0;

  constructor(
    private readonly chip: Chip,
    private readonly firmware: number,
    /** What the USB serial port takes of the first output after power-up. */
    private readonly serialPortBytes: number,
  ) {
    const isV1 = chip.model.version === "V1";
    this.uniqueId = `${isV1 ? "9900" : "9904"}0000${"4d616b65446f636b".repeat(2)}97969901`;
    this.packetCount = isV1 ? 5 : 8;
    this.port = new DebugPort(chip);
    this.#transfers = new Transfers(chip, this.port);
    this.#stream = new FlashStream(chip, firmware, this.port.controlPort);
    chip.world.onSerialOutput = (byte) => this.#buffer(byte);
  }

  powerCycle(): void {
    this.#transfers = new Transfers(this.chip, this.port);
    this.#stream.close();
    this.#serialOutput = [];
    this.#baud = 9600;
    this.#takenBySerialPort = 0;
    this.#resetTarget();
  }

  answer(request: Uint8Array): number[] {
    return this.#command(new PacketReader(request)).slice(0, PACKET_SIZE);
  }

  #command(packet: PacketReader): number[] {
    const command = packet.byte();
    const reply = command < 0x80 ? this.#standard(command, packet) : this.#vendor(command, packet);
    return reply ? [command, ...reply] : [0xff];
  }

  #standard(command: number, packet: PacketReader): number[] | undefined {
    const transfers = this.#transfers;
    const skip = (count: number): number[] => {
      packet.bytes(count);
      return [0];
    };
    switch (command) {
      case 0x00: // Info
        return this.#info(packet.byte());
      case 0x01: // HostStatus
        return skip(2);
      case 0x02: // Connect
        transfers.swdEnabled = packet.byte() < 2;
        return [+transfers.swdEnabled];
      case 0x03: // Disconnect
        transfers.swdEnabled = false;
        return [0];
      case 0x04: // TransferConfigure
        packet.bytes(3);
        transfers.matchRetries = packet.half();
        return [0];
      case 0x05:
        return transfers.single(packet);
      case 0x06:
        return transfers.block(packet);
      case 0x08: // WriteABORT
        packet.byte();
        return [this.port.access(0, packet.word())];
      case 0x09: {
        // Delay
        const milliseconds = packet.half() / 1000;
        this.delayTime += milliseconds;
        this.chip.advance(milliseconds);
        return [0];
      }
      case 0x11: // SWJ_Clock
        return skip(4);
      case 0x12: // SWJ_Sequence
        return skip(Math.ceil((packet.byte() || 256) / 8));
      case 0x13: // SWD_Configure
        return skip(1);
      case 0x7f: {
        const count = packet.byte();
        return [count, ...Array.from({ length: count }, () => this.#command(packet)).flat()];
      }
    }
    return undefined;
  }

  #info(id: number): number[] {
    const version = `0${this.firmware}`;
    const versions: Record<number, string> =
      this.firmware >= FIRST_WITH_PRODUCT_VERSION ? { 0x04: "2.1.0", 0x09: version } : { 0x04: version };
    const text = id === 0x03 ? this.uniqueId : versions[id];
    const value = text
      ? [...ascii(text), 0]
      : { 0xf0: [0x11], 0xfe: [this.packetCount], 0xff: [PACKET_SIZE, 0] }[id];
    return [value?.length ?? 0, ...(value ?? [])];
  }

  #vendor(command: number, packet: PacketReader): number[] | undefined {
    switch (command) {
      case 0x80:
        return [this.uniqueId.length, ...ascii(this.uniqueId)];
      case 0x81:
        return [...littleEndian(this.#baud), 0, 0, 8];
      case 0x82:
        this.#baud = packet.word();
        this.#serialOutput = [];
        this.#resetTarget();
        return [1];
      case 0x83: {
        const data = this.#serialOutput.splice(0, PACKET_SIZE - 2);
        return [data.length, ...data];
      }
      case 0x84: {
        const input = this.chip.world.serialInput;
        input.push(...packet.bytes(packet.byte()).subarray(0, Math.max(0, SERIAL_BUFFER - input.length)));
        this.chip.uart.listen();
        return [1];
      }
      case 0x89:
        if (!this.#resetsByItself) this.#resetTarget();
        return [1];
      case 0x8a:
        return [this.#stream.open(packet.byte())];
      case 0x8b: {
        const status = this.#stream.close();
        if (status !== 0) return [status];
        this.#resetTarget();
        this.chip.core.halted = !this.#resetsByItself;
        return [status];
      }
      case 0x8c:
        return [this.#stream.write(packet.bytes(packet.byte()))];
    }
    return undefined;
  }

  get #resetsByItself(): boolean {
    return this.firmware > LAST_WITHOUT_AUTO_RESET;
  }

  #resetTarget(): void {
    this.#transfers.swdEnabled = false;
    this.port.powerDown();
    this.chip.reset();
  }

  /** As in DAPLink, the mark takes the last of the buffer, and bytes are lost until there is room again. */
  #buffer(byte: number): void {
    if (this.#takenBySerialPort++ < this.serialPortBytes) return;
    const free = SERIAL_BUFFER - this.#serialOutput.length;
    if (free > OVERFLOW_MARK.length) this.#serialOutput.push(this.#baud === 115200 ? byte : 0xff);
    else if (free === OVERFLOW_MARK.length) this.#serialOutput.push(...OVERFLOW_MARK);
  }
}
