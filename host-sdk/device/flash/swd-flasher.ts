import type { FlashResult } from "../../../protocol/data.js";
import type { OperationOptions } from "../../host/contracts.js";
import { Batch } from "../link/batch.js";
import { call, runUnlessReset, untilHalted } from "../link/cortex-m.js";
import type { DebugPort } from "../link/debug-port.js";
import { ProbeError } from "../link/usb-link.js";
import { BLANK, UICR_BASE, uicrWords, type Chip } from "./chips.js";
import { hashesOf, type Image } from "./image.js";
import { keptPages } from "./kept-pages.js";
import { digestOf, PAGES_IN_DIGEST } from "./page-hash.js";
import { planFlash, type Job, type Survey } from "./plan.js";
import { HASH_ALL, ROUTINES, SEND_ZEROS, WRITE_PAGES } from "./routines.js";

/** Where things lie in RAM. The count of filled buffers comes just before the jobs, and digests after hashes. */
const RAM = {
  CODE: 0x20000000,
  FILLED: 0x20000300,
  JOBS: 0x20000304,
  HASHES: 0x20000800,
  BUFFERS: 0x20001000,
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
    const board = await this.#survey(new Batch().write(RAM.CODE, HASHING_CODE), wantedHashes);
    const image = {
      ...wanted,
      uicr: wanted.uicr.map((word, index) =>
        word === BLANK && chip.ownUicrWords.includes(index) ? board.uicr[index]! : word,
      ),
    };
    const kept = await keptPages(chip, image, board, (batch) => this.#run(batch));
    const { erase, jobs } = planFlash(chip, image, board, kept);

    if (erase !== "nothing") {
      await this.#run(new Batch().set(NVMC.CONFIG, MODE.ERASE).set(NVMC[erase], 1).until(NVMC.READY, 1, 1));
      board.uicr.fill(BLANK);
    }
    await this.#writeUicr(image.uicr, board.uicr);
    const hashes = jobs.length > 0 ? await this.#writePages(jobs) : [];

    onProgress?.({ stage: "verifying" });
    const [wrong] =
      erase === "chip"
        ? (await this.#survey(new Batch(), wantedHashes)).differing
        : jobs.filter(({ page }, index) => hashes[index] !== wantedHashes[page]).map(({ page }) => page);
    if (wrong !== undefined)
      throw new ProbeError(`Page ${wrong} of the flash does not hold what was written to it.`);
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

  #run(batch: Batch, onPacket?: (fraction: number) => void): Promise<Uint32Array> {
    // After a reset, what is waited for would never happen.
    const whileWaiting = (): Promise<unknown> => runUnlessReset(this.port, new Batch());
    return this.port.run(batch, { signal: this.options.signal, onPacket, whileWaiting });
  }

  /** Reads the UICR while the board hashes its pages, and then only the hashes whose digest is not the wanted one. */
  async #survey(batch: Batch, wanted: BigUint64Array): Promise<Survey> {
    const { pageSize, pageCount } = this.chip;
    call(batch, RAM.CODE + HASH_ALL, [pageSize, RAM.HASHES, pageSize * pageCount]);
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
      throw new ProbeError("The UICR does not hold what was written to it.");
  }

  /** The board erases each page before its words arrive, and writes it while later ones do. Gives their hashes. */
  async #writePages(jobs: Job[]): Promise<BigUint64Array> {
    const { pageSize, buffers } = this.chip;
    const uploads = jobs.filter(({ words }) => words.length > 0);
    const firstUpload = jobs.length - uploads.length;
    let batch = new Batch()
      .write(RAM.CODE + WRITE_PAGES, WRITING_CODE)
      .write(RAM.FILLED, [0, ...jobs.map(encodeJob), 0]);
    call(batch, RAM.CODE + WRITE_PAGES, [
      pageSize,
      RAM.HASHES,
      RAM.JOBS,
      RAM.BUFFERS,
      RAM.BUFFERS + buffers * pageSize,
    ]);

    let reported = 0;
    const send = async (filled: number): Promise<void> => {
      const from = reported;
      await this.#run(batch, (part) =>
        this.options.onProgress?.({
          stage: "writing",
          fraction: (from + part * (filled - from)) / (uploads.length || 1),
        }),
      );
      reported = filled;
      batch = new Batch();
    };
    const half = buffers / 2;
    for (const [index, { words }] of uploads.entries()) {
      // Half of the ring is refilled while the board works on the other half.
      if (index >= buffers && index % half === 0) {
        batch.until(RAM.JOBS + 4 * (firstUpload + index - half - 1), BLANK, 0);
        await send(index);
      }
      batch.write(RAM.BUFFERS + (index % buffers) * pageSize, words).write(RAM.FILLED, [index + 1]);
    }
    untilHalted(batch);
    await send(uploads.length);
    return this.#readHashes([0], jobs.length);
  }
}
