import type { Chip } from "../chip/chip.js";
import { UICR_BASE } from "../chip/models.js";
import type { ControlPort } from "./control-port.js";

const OK = 0;
const WRONG_STATE = 2;
const CANNOT_HALT = 7;
/** Before this version, DAPLink reads a record at its line's end, and is done once it has written the flash's last byte or beyond. */
const FIRST_TO_READ_ON = 254;

/** DAPLink's drag-and-drop programming, over vendor commands. Each method gives a status code. */
export class FlashStream {
  #format?: "binary" | "hex";
  #erased = false;
  #address = 0;
  #record = "";
  #isOurSection = true;
  /** After "done" or an error, a stream takes nothing more. */
  #hasEnded = false;
  /** Where the last record's data ended. */
  #reached = 0;
  /** Firmware 0254 added three codes before this one. Those for a bad checksum and a bad address follow it. */
  readonly #done: number;

  constructor(
    private readonly chip: Chip,
    private readonly firmware: number,
    private readonly protection: ControlPort,
  ) {
    this.#done = firmware >= FIRST_TO_READ_ON ? 19 : 16;
  }

  open(format: number): number {
    if (this.#format) return WRONG_STATE;
    this.#format = format === 1 ? "hex" : "binary";
    this.#erased = false;
    this.#address = 0;
    this.#record = "";
    this.#isOurSection = true;
    this.#hasEnded = false;
    this.#reached = 0;
    return OK;
  }

  close(): number {
    const status = this.#format ? OK : WRONG_STATE;
    this.#format = undefined;
    return status;
  }

  write(data: Uint8Array): number {
    if (!this.#format || this.#hasEnded) return WRONG_STATE;
    if (this.#format === "binary")
      return this.#program((this.#address += data.length) - data.length, data) || this.#done + 1;
    const status = this.#writeHex(String.fromCharCode(...data));
    this.#hasEnded = status !== OK;
    return status;
  }

  get #endsEarly(): boolean {
    return this.firmware < FIRST_TO_READ_ON && this.#reached >= this.chip.flash.length;
  }

  #writeHex(text: string): number {
    for (const character of text) {
      this.#record = character === ":" ? "" : this.#record + character.trim();
      if (this.#record.length !== 10 + 2 * parseInt(this.#record.slice(0, 2), 16)) continue;
      if (this.firmware < FIRST_TO_READ_ON && character.trim()) continue;
      const status = this.#apply(
        Uint8Array.from(this.#record.match(/../g) ?? [], (pair) => parseInt(pair, 16)),
      );
      this.#record = "";
      if (status !== OK) return status;
    }
    return this.#endsEarly ? this.#done : OK;
  }

  #apply(record: Uint8Array): number {
    if (record.reduce((sum, byte) => sum + byte) % 256 !== 0) return this.#done + 2;
    const view = new DataView(record.buffer);
    const type = record[3];
    const address = this.#address + view.getUint16(1);
    // What a packet holds is written at its end, or before a record that does not follow on.
    if (type === 1 || (this.#endsEarly && (type !== 0 || address !== this.#reached))) return this.#done;
    if (type === 2 || type === 4) this.#address = view.getUint16(4) * (type === 2 ? 16 : 0x10000);
    if (type === 0x0a)
      this.#isOurSection = view.getUint16(4) >= 0x9903 === (this.chip.model.version === "V2");
    const isData = (type === 0 || type === 0x0d) && this.#isOurSection;
    if (!isData) return OK;
    this.#reached = address + record[0]!;
    return this.#program(address, record.subarray(4, -1));
  }

  #program(address: number, data: Uint8Array): number {
    const { chip } = this;
    const [memory, offset] = address >= UICR_BASE ? [chip.uicr, address - UICR_BASE] : [chip.flash, address];
    if (offset + data.length > memory.length) return this.#done + 5;
    // DAPLink has no sequence that unlocks an nRF52. A protected nRF51 still takes a chip erase.
    if (this.protection.locked && chip.model.version === "V2") return CANNOT_HALT;
    chip.core.halted = true;
    chip.core.memory.flashVersion++;
    if (!this.#erased) {
      this.#erased = true;
      chip.flash.fill(0xff);
      chip.uicr.fill(0xff);
      chip.advance(chip.model.chipErase);
      this.protection.locked = false;
    }
    data.forEach((byte, index) => (memory[offset + index]! &= byte));
    chip.advance((data.length / 4) * chip.model.wordWrite);
    return OK;
  }
}
