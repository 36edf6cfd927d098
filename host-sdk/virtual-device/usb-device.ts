import type { Clock } from "./clocks.js";
import type { DapLink } from "./probe/daplink.js";
import { PACKET_SIZE } from "./probe/packet-reader.js";
import {
  BULK_ENDPOINT,
  BULK_INTERFACE,
  CONTROL_INTERFACE,
  describeConfiguration,
  MicrobitDescriptor,
  type UsbSupport,
} from "./usb-descriptors.js";

function toBytes(data: BufferSource = new ArrayBuffer(0)): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

function inResult(reply: number[]): USBInTransferResult {
  const packet = new Uint8Array(PACKET_SIZE);
  packet.set(reply);
  return { status: "ok", data: new DataView(packet.buffer) };
}

const unplugged = (): DOMException => new DOMException("The device was disconnected.", "NotFoundError");

/** DAPLink as WebUSB shows it, with the errors that Chromium gives. */
export class VirtualUsbDevice extends MicrobitDescriptor implements USBDevice {
  readonly serialNumber: string;
  readonly configurations: USBConfiguration[];
  opened = false;
  plugged = true;
  /** Another tab or program has claimed the interface. */
  heldElsewhere = false;
  /** Called at the start of each transfer. If it throws, so does the transfer. */
  onTransfer = (): void => {};
  #claimed = new Set<number>();
  /** They outlive `close`, as they outlive a page. */
  #replies: number[][] = [];
  #lastReply: number[] = [];
  #repliesOnTheWay = 0;
  #readers: { resolve(reply: number[]): void; reject(error: Error): void }[] = [];

  constructor(
    private readonly probe: DapLink,
    private readonly clock: Clock,
    support: UsbSupport,
  ) {
    super();
    this.serialNumber = probe.uniqueId;
    this.configurations = [describeConfiguration(support)];
  }

  get configuration(): USBConfiguration {
    return this.configurations[0]!;
  }

  unplug(): void {
    this.plugged = false;
    this.#replies = [];
    this.#release(unplugged());
  }

  async open(): Promise<void> {
    if (!this.plugged) throw unplugged();
    this.opened = true;
  }

  async close(): Promise<void> {
    this.#release(new DOMException("The transfer was cancelled.", "AbortError"));
  }

  async claimInterface(interfaceNumber: number): Promise<void> {
    this.#requireOpen();
    if (this.heldElsewhere) throw new DOMException("Unable to claim interface.", "NetworkError");
    this.#claimed.add(interfaceNumber);
  }

  async releaseInterface(interfaceNumber: number): Promise<void> {
    this.#claimed.delete(interfaceNumber);
  }

  readonly forget = (): Promise<void> => this.close();
  readonly selectConfiguration = async (): Promise<void> => this.#requireOpen();
  readonly selectAlternateInterface = this.selectConfiguration;
  readonly clearHalt = this.selectConfiguration;
  readonly reset = this.selectConfiguration;
  readonly isochronousTransferIn = (): Promise<never> =>
    Promise.reject(new DOMException("There is no isochronous endpoint.", "NotFoundError"));
  readonly isochronousTransferOut = this.isochronousTransferIn;

  async transferOut(endpoint: number, data: BufferSource): Promise<USBOutTransferResult> {
    this.#begin(endpoint === BULK_ENDPOINT ? BULK_INTERFACE : -1, false);
    return this.#request(data);
  }

  async transferIn(endpoint: number): Promise<USBInTransferResult> {
    this.#begin(endpoint === BULK_ENDPOINT ? BULK_INTERFACE : -1, this.#repliesOnTheWay > 0);
    const waiting = (): Promise<number[]> =>
      new Promise((resolve, reject) => this.#readers.push({ resolve, reject }));
    return this.#deliver(this.#replies.shift() ?? (await waiting()));
  }

  async controlTransferOut(
    { request, value, index }: USBControlTransferParameters,
    data?: BufferSource,
  ): Promise<USBOutTransferResult> {
    this.#begin(index, false);
    const isReport = index === CONTROL_INTERFACE && request === 9 && value === 0x200;
    return isReport ? this.#request(data) : { status: "stall", bytesWritten: 0 };
  }

  async controlTransferIn({
    request,
    value,
    index,
  }: USBControlTransferParameters): Promise<USBInTransferResult> {
    this.#begin(index, false);
    return index === CONTROL_INTERFACE && request === 1 && value === 0x100
      ? this.#deliver(this.#replies.shift() ?? this.#lastReply)
      : { status: "stall" };
  }

  #requireOpen(): void {
    if (!this.plugged) throw unplugged();
    if (!this.opened) throw new DOMException("The device must be opened first.", "InvalidStateError");
  }

  #begin(interfaceNumber: number, overlapped: boolean): void {
    this.onTransfer();
    this.#requireOpen();
    if (!this.#claimed.has(interfaceNumber))
      throw new DOMException("The interface has not been claimed.", "InvalidStateError");
    this.clock.transfer(overlapped);
  }

  /** A request beyond the queue's depth is dropped without a word. */
  #request(data?: BufferSource): USBOutTransferResult {
    const bytes = toBytes(data);
    if (this.#replies.length < this.probe.packetCount)
      this.#replies.push(this.probe.answer(bytes.subarray(0, PACKET_SIZE)));
    this.#readers.shift()?.resolve(this.#replies.shift() ?? []);
    return { status: "ok", bytesWritten: bytes.length };
  }

  async #deliver(reply: number[]): Promise<USBInTransferResult> {
    this.#lastReply = reply;
    this.#repliesOnTheWay++;
    await this.clock.caughtUp();
    this.#repliesOnTheWay--;
    return inResult(reply);
  }

  #release(reason: Error): void {
    this.opened = false;
    this.#claimed.clear();
    for (const reader of this.#readers.splice(0)) reader.reject(reason);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "VirtualUsbDevice";
  }
}
