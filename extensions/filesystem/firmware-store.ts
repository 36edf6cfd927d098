import { openDB, type IDBPDatabase } from "idb";
import { english, str } from "../../protocol/support/localize/english.js";
import { MakeDockError, type BoardVersion } from "../sdk/common/shared.js";
import { readHexFile } from "./hex-worker-client.js";
import type { Firmware } from "../../host-sdk/micropython/micropython-hex.js";
import { USUAL_CAPACITY } from "../../host-sdk/micropython/storage.js";

/** Both versions of the board. */
export const BOARDS: BoardVersion[] = ["V1", "V2"];

/** `firmware.json` beside the page. With `capacity`, the hex is not fetched until it is needed. */
type Served = Partial<Record<BoardVersion, { url: string; capacity?: number }>>;

/** `chosen` comes before the embedder's firmware; what was downloaded, or found in an opened hex, comes after. */
type Kept = { firmware: Firmware; chosen: boolean };

const fetchBeside = (url: string): Promise<Response> => fetch(url, { signal: AbortSignal.timeout(60_000) });

/** The MicroPython firmware that is at hand for each board. What the user brings is cached in the browser. */
export class FirmwareStore {
  readonly ready: Promise<void>;
  /** What the project's hex came with. It comes before any other. */
  own: readonly Firmware[] = [];
  #served: Served = {};
  readonly #fetched = new Map<BoardVersion, Firmware>();
  readonly #kept = new Map<BoardVersion, Kept>();
  /** A frame may be refused storage; the firmware then lasts until the page closes. */
  readonly #cache = (async (): Promise<IDBPDatabase> =>
    openDB("makedock-firmware", 1, { upgrade: (database) => database.createObjectStore("boards") }))().catch(
    () => undefined,
  );

  constructor(private readonly onChange: () => void) {
    this.ready = this.#look().finally(onChange);
  }

  has(board: BoardVersion): boolean {
    return Boolean(this.#loaded(board) ?? this.#served[board]);
  }

  capacity(board: BoardVersion): number {
    return this.#loaded(board)?.capacity ?? this.#served[board]?.capacity ?? USUAL_CAPACITY[board];
  }

  /** Unknown until the firmware has been read. */
  version(board: BoardVersion): string | undefined {
    return this.#loaded(board)?.version;
  }

  describe(board: BoardVersion): string {
    const version = this.version(board);
    if (version) return `MicroPython ${version}`;
    return this.has(board) ? english("provided by this editor") : english("none yet");
  }

  async get(board: BoardVersion): Promise<Firmware | undefined> {
    await this.ready;
    return this.#loaded(board) ?? this.#fetch(board);
  }

  async keep(firmwares: Firmware[], chosen: boolean): Promise<void> {
    await this.ready;
    for (const firmware of firmwares.filter(
      ({ board }) => chosen || !(this.#kept.has(board) || this.#served[board]),
    )) {
      this.#kept.set(firmware.board, { firmware, chosen });
      await (await this.#cache)?.put("boards", { firmware, chosen }, firmware.board).catch(() => {});
    }
    this.onChange();
  }

  setOwn(firmwares: readonly Firmware[]): void {
    this.own = firmwares;
    this.onChange();
  }

  #loaded(board: BoardVersion): Firmware | undefined {
    const own = this.own.find((firmware) => firmware.board === board);
    if (own) return own;
    const kept = this.#kept.get(board);
    return kept?.chosen || !this.#served[board] ? kept?.firmware : this.#fetched.get(board);
  }

  async #fetch(board: BoardVersion): Promise<Firmware | undefined> {
    const url = this.#served[board]?.url;
    if (!url) return undefined;
    const response = await fetchBeside(url);
    const firmwares = response.ok ? (await readHexFile(await response.text())).firmwares : [];
    const firmware = firmwares.find((one) => one.board === board);
    if (!firmware)
      throw new MakeDockError("bad-hex", english(str`${url} holds no MicroPython for a ${board}.`));
    this.#fetched.set(board, firmware);
    this.onChange();
    return firmware;
  }

  async #look(): Promise<void> {
    this.#served = await fetchBeside("firmware.json")
      .then((response) => response.json() as Promise<Served>)
      .catch(() => ({}));
    for (const board of BOARDS) {
      const kept = (await (await this.#cache)?.get("boards", board).catch(() => undefined)) as
        Kept | undefined;
      if (kept) this.#kept.set(board, kept);
      // A failure is reported when the firmware is needed.
      if (!this.#served[board]?.capacity && !this.#loaded(board)) await this.#fetch(board).catch(() => {});
    }
  }
}
