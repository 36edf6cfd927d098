import { WebUSB } from "dapjs";
import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";

/** The bytes in one USB packet to or from DAPLink. */
export const PACKET_SIZE = 64;
const REPLY_TIMEOUT = 5_000;
/** The CMSIS-DAP command that asks the probe about itself. */
export const DAP_INFO = 0x00;
const EXECUTE_COMMANDS = 0x7f;
const INFO_PACKET_COUNT = 0xfe;
const INFO_PACKET_SIZE = 0xff;
const MASS_STORAGE = 0x08;
const MARKER_BITS = 14;
const MOST_STALE_REPLIES = 16;
/** Where a user learns how to update DAPLink. */
export const FIRMWARE_PAGE = "https://microbit.org/get-started/user-guide/firmware/";

/** The board answered, but with a failure. The link itself is still sound. */
export class ProbeError extends MakeDockError {
  constructor(message: string) {
    super("device", message);
  }
}

/** For `catch`: lets a failure of the probe pass, but not one of the link. */
export function ignoreProbeError(error: unknown): undefined {
  if (!(error instanceof ProbeError)) throw error;
}

function usbError(cause: unknown): MakeDockError {
  if (cause instanceof MakeDockError) return cause;
  const { name, message } = cause as Error;
  if (/claim interface/i.test(message)) {
    return new MakeDockError(
      "busy",
      english(
        "Another tab or program is using the micro:bit. Close it, or unplug the board and plug it in again.",
      ),
      { cause },
    );
  }
  if (name === "SecurityError") {
    return new MakeDockError(
      "device",
      english(
        "The system does not let the browser use the micro:bit. On Linux, add a udev rule for USB vendor 0d28.",
      ),
      { cause },
    );
  }
  return new MakeDockError(
    "disconnected",
    english("The micro:bit was unplugged or stopped answering. Plug it in and try again."),
    { cause },
  );
}

/** CMSIS-DAP packets over dapjs's WebUSB transport. After a transfer has failed it is closed for good. */
export class UsbLink {
  readonly #transport: WebUSB;
  /** How many requests may be in flight. */
  #depth = 1;
  #kind: "bulk" | "control" = "control";
  #failedInFlight = false;
  #failure?: MakeDockError;
  #closing?: Promise<void>;

  private constructor(usb: USBDevice) {
    this.#transport = new WebUSB(usb);
  }

  /** With `oneAtATime`, each request waits for the reply to the one before. */
  static async open(usb: USBDevice, oneAtATime = false): Promise<UsbLink> {
    const all = usb.configurations.flatMap(({ interfaces }) =>
      interfaces.flatMap(({ alternates }) => alternates),
    );
    const candidates = all.filter(({ interfaceClass }) => interfaceClass === 0xff);
    // DAPLink's bootloader is a drive and nothing else, where even the oldest DAPLink has a serial port too.
    if (all.length > 0 && all.every(({ interfaceClass }) => interfaceClass === MASS_STORAGE)) {
      throw new MakeDockError(
        "device",
        english(
          "This micro:bit is in MAINTENANCE mode. Unplug it, and plug it in again without holding its reset button.",
        ),
      );
    }
    if (candidates.length === 0) {
      throw new MakeDockError(
        "device",
        english(str`This micro:bit's firmware is too old for WebUSB. Update it: ${FIRMWARE_PAGE}`),
      );
    }
    const link = new UsbLink(usb);
    await link.#guard(link.#transport.open());
    await link.#skipStaleReplies();
    if (candidates.some(({ endpoints }) => endpoints.length > 0)) {
      link.#kind = "bulk";
      if (!oneAtATime) link.#depth = Math.max(1, (await link.send([DAP_INFO, INFO_PACKET_COUNT]))[2] ?? 1);
    }
    return link;
  }

  get transport(): "bulk" | "control" {
    return this.#kind;
  }

  /** Whether it failed while several requests were in flight, which a system or a hub may not cope with. */
  get failedInFlight(): boolean {
    return this.#failedInFlight;
  }

  get isOpen(): boolean {
    return !this.#failure;
  }

  async close(
    reason = new MakeDockError("disconnected", english("The micro:bit was disconnected.")),
  ): Promise<void> {
    this.#failure ??= reason;
    // A board that has been unplugged cannot be closed, and need not be.
    await (this.#closing ??= this.#transport.close().catch(() => {}));
  }

  async send(request: ArrayLike<number>): Promise<Uint8Array> {
    await this.write(request);
    return this.#replyTo(request);
  }

  /**
   * Sends requests with as many in flight as the probe takes. If `onReply` throws, no more are sent, and the
   * replies still due are read first, so that the next request gets its own.
   */
  async sendAll(requests: Iterable<ArrayLike<number>>, onReply: (reply: Uint8Array) => void): Promise<void> {
    const inFlight: Promise<Uint8Array>[] = [];
    const wasOpen = this.isOpen;
    let haveOverlapped = false;
    try {
      for (const request of requests) {
        haveOverlapped ||= inFlight.length > 0;
        // A control read that came before its request had been taken would get the previous reply.
        const reply =
          this.#depth === 1
            ? this.send(request)
            : Promise.all([this.write(request), this.#replyTo(request)]).then(([, bytes]) => bytes);
        reply.catch(() => {});
        if (inFlight.push(reply) >= this.#depth) onReply(await inFlight.shift()!);
      }
      while (inFlight.length > 0) onReply(await inFlight.shift()!);
    } finally {
      await Promise.allSettled(inFlight);
      this.#failedInFlight ||= wasOpen && haveOverlapped && !this.isOpen;
    }
  }

  async write(request: ArrayLike<number>): Promise<void> {
    if (this.#failure) throw this.#failure;
    const packet = new Uint8Array(PACKET_SIZE);
    packet.set(request);
    await this.#guard(this.#transport.write(packet));
  }

  async read(): Promise<Uint8Array> {
    if (this.#failure) throw this.#failure;
    return this.#guard(
      this.#transport.read().then((view) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength)),
    );
  }

  async #replyTo(request: ArrayLike<number>): Promise<Uint8Array> {
    const reply = await this.read();
    return reply[0] === request[0]
      ? reply
      : this.#fail(new MakeDockError("device", english("The micro:bit answered out of turn. Try again.")));
  }

  async #guard<Result>(transfer: Promise<Result>): Promise<Result> {
    // Closing is what ends a transfer that hangs.
    const timer = setTimeout(
      () =>
        void this.close(
          new MakeDockError(
            "timeout",
            english("The micro:bit stopped answering. Unplug it and plug it in again."),
          ),
        ),
      REPLY_TIMEOUT,
    );
    try {
      return await transfer;
    } catch (error) {
      return await this.#fail(usbError(error));
    } finally {
      clearTimeout(timer);
    }
  }

  async #fail(error: MakeDockError): Promise<never> {
    await this.close(error);
    throw this.#failure ?? error;
  }

  /**
   * Replies to an earlier page may be queued, and a full queue drops requests. So each read is paid for with a
   * marker whose reply is unlike any other; once one comes back, exactly the later markers are still due.
   */
  async #skipStaleReplies(): Promise<void> {
    const first = Math.floor(Math.random() * (2 ** MARKER_BITS - MOST_STALE_REPLIES));
    for (let sent = 0; sent < MOST_STALE_REPLIES; sent++) {
      await this.write(marker(first + sent));
      const answered = markerIn(await this.read()) - first;
      if (answered < 0 || answered > sent) continue;
      for (let due = sent - answered; due > 0; due--) await this.read();
      return;
    }
    return this.#fail(
      new MakeDockError(
        "device",
        english("The micro:bit does not answer properly. Unplug it and plug it in again."),
      ),
    );
  }
}

/** Spells a number in harmless questions, whose answers are one or two bytes long. */
function marker(number: number): number[] {
  const questions = Array.from({ length: MARKER_BITS }, (_, bit) => [
    DAP_INFO,
    (number >> bit) & 1 ? INFO_PACKET_SIZE : INFO_PACKET_COUNT,
  ]);
  return [EXECUTE_COMMANDS, MARKER_BITS, ...questions.flat()];
}

function markerIn(reply: Uint8Array): number {
  if (reply[0] !== EXECUTE_COMMANDS || reply[1] !== MARKER_BITS) return -1;
  let number = 0;
  for (let bit = 0, offset = 3; bit < MARKER_BITS; bit++, offset += 2 + (reply[offset] ?? 0)) {
    if (reply[offset] === 2) number |= 1 << bit;
  }
  return number;
}
