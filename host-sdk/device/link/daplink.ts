import type { BoardVersion } from "../../../protocol/data.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { boardOfId } from "../../../protocol/formats/hex.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { wordBytes } from "./batch.js";
import type { RunOptions } from "./debug-port.js";
import { DAP_INFO, FIRMWARE_PAGE, PACKET_SIZE, ProbeError, type UsbLink } from "./usb-link.js";

const COMMAND = {
  DELAY: 0x09,
  ID: 0x80,
  GET_BAUD: 0x81,
  SET_BAUD: 0x82,
  READ: 0x83,
  WRITE: 0x84,
  RESET_AFTER_STREAM: 0x89,
  OPEN: 0x8a,
  CLOSE: 0x8b,
  STREAM: 0x8c,
};
/** DAPLink's version is the first from 0257, and takes the place of the second in some before that. */
const INFO_VERSIONS = [0x09, 0x04];
const BAUD = 115200;
const HEX_STREAM = 1;
const STREAM_IS_OPEN = 2;
/** "Done" is 16 or 17 up to firmware 0253, and 19 or 20 after it. Each set uses the other's numbers for errors. */
const STREAM_DONE = [16, 17, 19, 20];

/** The bytes of data in a packet, after its command and its length. */
export const PAYLOAD_SIZE = PACKET_SIZE - 2;

/** DAPLink's own commands: its identity, the serial port, and drag-and-drop programming. */
export class DapLink {
  constructor(private readonly link: UsbLink) {}

  async identify(): Promise<{ id: string; version: BoardVersion }> {
    const id = String.fromCharCode(...(await this.link.send([COMMAND.ID])).subarray(2, 6));
    const version = boardOfId(parseInt(id, 16));
    if (!version)
      throw new MakeDockError("device", english(str`This board is not a micro:bit: its id is "${id}".`));
    return { id, version };
  }

  async firmwareVersion(): Promise<string | undefined> {
    for (const question of INFO_VERSIONS) {
      const reply = await this.link.send([DAP_INFO, question]);
      const version = /^0\d{3}/.exec(String.fromCharCode(...reply.subarray(2, 2 + (reply[1] ?? 0))));
      if (version) return version[0];
    }
    return undefined;
  }

  /** Setting the rate resets the board, so it is done only where needed. Says whether it was. */
  async ensureBaudRate(): Promise<boolean> {
    const current = await this.link.send([COMMAND.GET_BAUD]);
    const differs = wordBytes(BAUD).some((byte, index) => current[1 + index] !== byte);
    if (differs) await this.resetBoard();
    return differs;
  }

  /** By setting the rate: the command that is named for a reset does nothing while "Auto Reset" is on. */
  async resetBoard(): Promise<void> {
    await this.link.send([COMMAND.SET_BAUD, ...wordBytes(BAUD)]);
  }

  async readSerial(): Promise<Uint8Array> {
    const reply = await this.link.send([COMMAND.READ]);
    return reply.subarray(2, 2 + (reply[1] ?? 0));
  }

  async writeSerial(bytes: Uint8Array): Promise<void> {
    await this.link.send([COMMAND.WRITE, bytes.length, ...bytes]);
  }

  /** A pause that the probe times, and serves nothing else in. A hidden tab's timers fire only once a second. */
  async delay(milliseconds: number): Promise<void> {
    await this.link.send([COMMAND.DELAY, ...wordBytes(milliseconds * 1000).slice(0, 2)]);
  }

  /** Erases the chip, writes an Intel Hex and resets the board. The debug port is off afterwards. */
  async streamHex(hex: string, { signal, onPacket }: RunOptions): Promise<void> {
    const status = async (...request: number[]): Promise<number> => (await this.link.send(request))[1] ?? 1;
    let opened = await status(COMMAND.OPEN, HEX_STREAM);
    if (opened === STREAM_IS_OPEN) {
      await status(COMMAND.CLOSE);
      opened = await status(COMMAND.OPEN, HEX_STREAM);
    }
    if (opened !== 0)
      throw new ProbeError(english(str`DAPLink could not start flashing (status ${opened}).`));

    // Up to 0253, DAPLink is done as soon as it has written to the UICR, and a packet after that is an error. So the
    // short packet comes first, and the last always ends the last data record as well as the hex.
    const bytes = new TextEncoder().encode(hex);
    const length = Math.ceil(bytes.length / PAYLOAD_SIZE);
    const requests = Array.from({ length }, (_, index) => {
      const end = bytes.length - (length - 1 - index) * PAYLOAD_SIZE;
      const part = bytes.subarray(Math.max(0, end - PAYLOAD_SIZE), end);
      return [COMMAND.STREAM, part.length, ...part];
    });
    let answered = 0;
    let closed: number;
    try {
      await this.link.sendAll(requests, ([, written = 1]) => {
        // Only the last packet may be answered with "done", which tells it from the other set's errors.
        const isLast = ++answered === requests.length;
        if (written !== 0 && !(isLast && STREAM_DONE.includes(written)))
          throw new ProbeError(
            english(
              str`DAPLink could not write the program (status ${written}). If that happens again, update the board's firmware: ${FIRMWARE_PAGE}`,
            ),
          );
        onPacket?.(answered / requests.length);
        signal?.throwIfAborted();
      });
    } finally {
      closed = await status(COMMAND.CLOSE);
    }
    if (closed !== 0)
      throw new ProbeError(english(str`DAPLink could not finish flashing (status ${closed}).`));
    // With "Auto Reset" off, the stream has left the processor halted.
    await status(COMMAND.RESET_AFTER_STREAM);
  }
}
