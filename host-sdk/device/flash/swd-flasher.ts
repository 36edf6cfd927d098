import type { FlashResult } from "../../../protocol/data.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { OperationOptions } from "../../host/contracts.js";
import { Batch } from "../link/batch.js";
import { call, runUnlessReset, untilHalted } from "../link/cortex-m.js";
import type { DebugPort } from "../link/debug-port.js";
import { ProbeError } from "../link/usb-link.js";
import { BLANK, UICR_BASE, uicrWords, type Chip } from "./chips.js";
import { hashesOf, type Image } from "./image.js";
import { keptPages } from "./kept-pages.js";
import { pack } from "./packer.js";
import { digestOf, PAGES_IN_DIGEST } from "./page-hash.js";
import { planFlash, type Job, type Plan, type Survey } from "./plan.js";
import { HASH_ALL, ROUTINES, SEND_ZEROS, WRITE_PAGES } from "./routines.js";

/** Where things lie in RAM. The ring's four words of state and then the jobs follow the code, and digests follow hashes. */
const RAM = {
  CODE: 0x20000000,
  STATE: 0x20000000 + 4 * ROUTINES.length,
  JOBS: 0x20000010 + 4 * ROUTINES.length,
  HASHES: 0x20000800,
  RING: 0x20001000,
};
const NVMC = { READY: 0x4001e400, CONFIG: 0x4001e504, chip: 0x4001e50c, uicr: 0x4001e514 };
const MODE = { READ: 0, WRITE: 1, ERASE: 2 };
/** Twice what DAPLink's own USB serial port takes while nothing reads it: a buffer and an endpoint of 64 bytes each. */
const SERIAL_PORT_BYTES = 256;

/** A flash that changes nothing needs only the first part. */
const HASHING_CODE = ROUTINES.slice(0, WRITE_PAGES / 4);
const WRITING_CODE = ROUTINES.slice(WRITE_PAGES / 4);

const encodeJob = ({ page, firstWord, words, erase }: Job): number =>
  (page << 24) | (firstWord << 12) | (words.length << 1) | +erase;

/** The probe needs a new address at each KiB anyway, so telling the board of one costs little. */
const LONGEST_PIECE = 1024;
const SHORTEST_PIECE = 192;

/** Where the board is next told how many bytes it has. The last pieces are short, so that it ends soon after they do. */
function endOfPiece(sent: number, total: number): number {
  const length = Math.max(SHORTEST_PIECE, ((total - sent) / 2) & ~3);
  return Math.min(sent + length, sent + LONGEST_PIECE - (sent % LONGEST_PIECE), total);
}

/** Brings a halted chip to an image through the debug port, writing only what differs. Nothing here uses a timer. */
export class SwdFlasher {
  constructor(
    private readonly port: DebugPort,
    private readonly chip: Chip,
    private readonly options: OperationOptions,
  ) {}

  async flash(wanted: Image): Promise<FlashResult> {
    const { chip } = this;
    const { onProgress } = this.options;
    onProgress?.({ stage: "comparing" });
    const wantedHashes = hashesOf(chip, wanted);
    const board = await this.#survey(wantedHashes);
    const image = {
      ...wanted,
      uicr: wanted.uicr.map((word, index) =>
        word === BLANK && chip.ownUicrWords.includes(index) ? board.uicr[index]! : word,
      ),
    };
    const kept = await keptPages(chip, image, board, (batch) => this.#run(batch));
    const plan = planFlash(chip, image, board, kept);
    const { erase, jobs } = plan;

    if (erase !== "nothing") {
      await this.#run(new Batch().set(NVMC.CONFIG, MODE.ERASE).set(NVMC[erase], 1).until(NVMC.READY, 1, 1));
      board.uicr.fill(BLANK);
    }
    await this.#writeUicr(image.uicr, board.uicr);
    const hashes = jobs.length > 0 ? await this.#writePages(image, plan) : [];

    onProgress?.({ stage: "verifying" });
    const [wrong] =
      erase === "chip"
        ? (await this.#survey(wantedHashes)).differing
        : jobs.filter(({ page }, index) => hashes[index] !== wantedHashes[page]).map(({ page }) => page);
    if (wrong !== undefined)
      throw new ProbeError(english(str`Page ${wrong} of the flash does not hold what was written to it.`));
    return { method: erase === "chip" ? "full" : "partial", pagesWritten: jobs.length };
  }

  /** After it is plugged in, DAPLink gives the first output to its USB serial port, until that one's buffers are full. */
  async fillSerialPort(): Promise<void> {
    await this.#run(
      untilHalted(
        call(new Batch().write(RAM.CODE, ROUTINES), RAM.CODE + SEND_ZEROS, [
          SERIAL_PORT_BYTES,
          this.chip.serialPin,
        ]),
      ),
    );
  }

  /** A V1 takes long enough over its hashes for the rest of the code to travel meanwhile. */
  get #hashesSlowly(): boolean {
    return this.chip.version === "V1";
  }

  #run(batch: Batch, onPacket?: (fraction: number) => void): Promise<Uint32Array> {
    // After a reset, what is waited for would never happen.
    const whileWaiting = (): Promise<unknown> => runUnlessReset(this.port, new Batch());
    return this.port.run(batch, { signal: this.options.signal, onPacket, whileWaiting });
  }

  /** Reads the UICR while the board hashes its pages, and then only the hashes whose digest is not the wanted one. */
  async #survey(wanted: BigUint64Array): Promise<Survey> {
    const { pageSize, pageCount } = this.chip;
    const batch = new Batch().write(RAM.CODE, HASHING_CODE);
    call(batch, RAM.CODE + HASH_ALL, [pageSize, RAM.HASHES, pageSize * pageCount]);
    if (this.#hashesSlowly) batch.write(RAM.CODE + WRITE_PAGES, WRITING_CODE);
    const uicr = await this.#run(untilHalted(batch.read(UICR_BASE, uicrWords(this.chip))));
    const digests = await this.#readHashes([pageCount], pageCount / PAGES_IN_DIGEST);
    const firstPages = [...digests.keys()]
      .filter((group) => digests[group] !== digestOf(wanted, group))
      .map((group) => PAGES_IN_DIGEST * group);
    const found = await this.#readHashes(firstPages, PAGES_IN_DIGEST);
    const hashes = wanted.slice();
    firstPages.forEach((page, index) =>
      hashes.set(found.subarray(PAGES_IN_DIGEST * index, PAGES_IN_DIGEST * (index + 1)), page),
    );
    return { uicr, hashes, differing: [...hashes.keys()].filter((page) => hashes[page] !== wanted[page]) };
  }

  /** `count` hashes from each of these places in the table. A routine that a reset cut short has left stale ones. */
  async #readHashes(places: number[], count: number): Promise<BigUint64Array> {
    if (places.length === 0) return new BigUint64Array();
    const reads = places.reduce((batch, place) => batch.read(RAM.HASHES + 8 * place, 2 * count), new Batch());
    return new BigUint64Array(
      (await runUnlessReset(this.port, reads, { signal: this.options.signal })).buffer,
    );
  }

  async #writeUicr(wanted: Uint32Array, current: Uint32Array): Promise<void> {
    const changed = [...wanted.keys()].filter((index) => wanted[index] !== current[index]);
    if (changed.length === 0) return;
    for (const index of changed) {
      await this.#run(
        new Batch()
          .set(NVMC.CONFIG, MODE.WRITE)
          .write(UICR_BASE + 4 * index, [wanted[index]!])
          .until(NVMC.READY, 1, 1),
      );
    }
    const found = await this.#run(new Batch().set(NVMC.CONFIG, MODE.READ).read(UICR_BASE, wanted.length));
    if (found.some((word, index) => word !== wanted[index]))
      throw new ProbeError(english("The UICR does not hold what was written to it."));
  }

  /** The board erases each page while its words arrive, and writes them as they do. Gives the pages' hashes. */
  async #writePages(image: Image, plan: Plan): Promise<BigUint64Array> {
    const { pageSize, ringSize } = this.chip;
    const { jobs } = plan;
    const { words, starts } = pack(image, pageSize, plan);
    let batch = new Batch()
      .write(RAM.CODE + WRITE_PAGES, this.#hashesSlowly ? [] : WRITING_CODE)
      .write(RAM.STATE, [0, 0, RAM.RING, ringSize - 1, ...jobs.map(encodeJob), 0]);
    call(batch, RAM.CODE + WRITE_PAGES, [pageSize, RAM.HASHES]);

    let reported = 0;
    const send = async (sent: number): Promise<void> => {
      const from = reported;
      await this.#run(batch, (part) =>
        this.options.onProgress?.({
          stage: "writing",
          fraction: (from + part * (sent - from)) / (words.byteLength || 1),
        }),
      );
      reported = sent;
      batch = new Batch();
    };
    const half = ringSize / 2;
    for (let sent = 0; sent < words.byteLength;) {
      // Half of the ring is refilled while the board works on the other half.
      if (sent >= ringSize && sent % half === 0) {
        const lastInThatHalf = starts.findLastIndex((start) => start < sent - half);
        batch.until(RAM.JOBS + 4 * lastInThatHalf, BLANK, 0);
        await send(sent);
      }
      const end = endOfPiece(sent, words.byteLength);
      batch.write(RAM.RING + (sent % ringSize), words.subarray(sent / 4, end / 4)).write(RAM.STATE, [end]);
      sent = end;
    }
    untilHalted(batch);
    await send(words.byteLength);
    return this.#readHashes([0], jobs.length);
  }
}
