import { CmsisDAP } from "dapjs";
import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { Batch, DAP_TRANSFER } from "./batch.js";
import { PACKET_SIZE, ProbeError, type UsbLink } from "./usb-link.js";

const OK = 1;
const MISMATCH = 0x11;
const DAP_TRANSFER_CONFIGURE = 0x04;
/** The probe gives up a wait after about a tenth of a second, so that cancelling stays prompt. */
const MATCH_RETRIES = 5000;
const WAIT_ATTEMPTS = 300;

const DP = { READ_ID: 0x02, ABORT: 0x00, CONTROL: 0x04, MATCH_STATUS: 0x16, SELECT: 0x08, MATCH_MASK: 0x20 };
const WRITE_CSW = 0x01;
const CLEAR_ERRORS = 0x1e;
const POWER_UP = 0x50000000;
const POWERED = 0xa0000000;
const WORDS_WITH_INCREMENT = 0x23000052;

/** How to cancel a batch, and what to do while it runs. */
export interface RunOptions {
  signal?: AbortSignal;
  onPacket?: (fraction: number) => void;
  /** Runs each time that the probe has given up waiting. It may throw, to end the wait. */
  whileWaiting?: () => Promise<unknown>;
}

/** The chip's memory, over Serial Wire Debug. */
export class DebugPort {
  constructor(private readonly link: UsbLink) {}

  /** Starts afresh, whatever has failed. `beforeMemory` can reach the other access ports, even of a locked chip. */
  async connect(beforeMemory?: () => Promise<void>): Promise<void> {
    const { link } = this;
    const transport = {
      packetSize: PACKET_SIZE,
      open: async () => {},
      close: async () => {},
      write: (data: BufferSource) => link.write(data as Uint8Array),
      read: async () => new DataView((await link.read()).slice().buffer),
    };
    await new CmsisDAP(transport).connect().catch((error: unknown) => {
      throw error instanceof MakeDockError
        ? error
        : new ProbeError(english(str`The debug port does not answer: ${(error as Error).message}`));
    });
    await link.send([DAP_TRANSFER_CONFIGURE, 0, 0xff, 0x7f, MATCH_RETRIES & 255, MATCH_RETRIES >> 8]);
    const powerUp = new Batch()
      .raw(DP.READ_ID)
      .raw(DP.ABORT, CLEAR_ERRORS)
      .raw(DP.SELECT, 0)
      .raw(DP.CONTROL, POWER_UP);
    await this.run(powerUp.raw(DP.MATCH_MASK, POWERED).raw(DP.MATCH_STATUS, POWERED));
    await beforeMemory?.();
    await this.run(new Batch().raw(DP.SELECT, 0).raw(WRITE_CSW, WORDS_WITH_INCREMENT));
  }

  /** Gives the words that the batch reads, once its condition holds. */
  async run(batch: Batch, options: RunOptions = {}): Promise<Uint32Array> {
    const words: number[] = [];
    let met = await this.#send(batch, words, options);
    for (let attempt = 0; !met; attempt++) {
      if (!batch.condition || attempt === WAIT_ATTEMPTS)
        throw new ProbeError(english("The micro:bit's processor did not finish in time."));
      await options.whileWaiting?.();
      met = await this.#send(batch.condition(), words, { signal: options.signal });
    }
    return Uint32Array.from(words);
  }

  async #send(batch: Batch, words: number[], { signal, onPacket }: RunOptions): Promise<boolean> {
    const packets = batch.packets();
    let answered = 0;
    let status = OK;
    signal?.throwIfAborted();
    await this.link.sendAll(
      packets.map(({ bytes }) => bytes),
      (reply) => {
        status = reply[reply[0] === DAP_TRANSFER ? 2 : 3] ?? 0;
        if (status !== OK && status !== MISMATCH)
          throw new ProbeError(english(str`The debug port refused an access (status ${status}).`));
        const view = new DataView(reply.buffer, reply.byteOffset);
        for (let word = 0; word < packets[answered]!.reads; word++)
          words.push(view.getUint32(3 + 4 * word, true));
        answered++;
        onPacket?.(answered / packets.length);
        signal?.throwIfAborted();
      },
    );
    return status === OK;
  }
}
