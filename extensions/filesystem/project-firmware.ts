import type { Firmware } from "../../host-sdk/micropython/micropython-hex.js";
import type { FirmwareStore } from "./firmware-store.js";
import { packFirmware, unpackFirmware } from "./hex-worker-client.js";
import type { StoredFiles } from "./stored-files.js";

/** Keeps the MicroPython that a hex came with. The project does so where it can; elsewhere the browser does. */
export class ProjectFirmware {
  /** The text that the store's `own` was read from. */
  #text?: string;
  #reading: Promise<void> = Promise.resolve();

  constructor(
    private readonly stored: StoredFiles,
    private readonly store: FirmwareStore,
  ) {
    stored.subscribe(() => this.#follow());
  }

  /** Resolves once the store has the project's firmware. Rejects if that is damaged. */
  get ready(): Promise<void> {
    return this.#reading;
  }

  /** Makes these the firmware for the files. Gives the function that undoes it. */
  async use(firmwares: Firmware[]): Promise<() => void> {
    const { project } = this.stored;
    if (!project) {
      await this.store.keep(firmwares, true);
      return () => {};
    }
    const before = project.firmware;
    this.#text = firmwares.length > 0 ? await packFirmware(firmwares) : undefined;
    this.#reading = Promise.resolve();
    this.store.setOwn(firmwares);
    project.setFirmware(this.#text);
    return () => project.setFirmware(before);
  }

  /** Firmware that the user has chosen since takes the place of the project's. */
  async giveWay(chosen: readonly Firmware[]): Promise<void> {
    if (this.stored.project?.firmware === undefined) return;
    await this.use(this.store.own.filter(({ board }) => !chosen.some((other) => other.board === board)));
  }

  #follow(): void {
    const text = this.stored.project?.firmware;
    if (text === this.#text) return;
    this.#text = text;
    this.store.setOwn([]);
    const reading = text === undefined ? Promise.resolve([]) : unpackFirmware(text);
    this.#reading = reading.then((firmwares) => void (text === this.#text && this.store.setOwn(firmwares)));
    // It is reported when the firmware is needed.
    this.#reading.catch(() => {});
  }
}
