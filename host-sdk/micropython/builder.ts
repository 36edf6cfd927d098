import type { BoardVersion } from "../../protocol/data.js";
import { MakeDockError } from "../../protocol/errors.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { checkBoard } from "../../protocol/support/names.js";
import type { Builder, OperationOptions } from "../host/contracts.js";
import { boardFilesOf, FIRMWARE_FILE } from "../project/board-files.js";
import { programOf } from "../project/program.js";
import { asBoardFile, type BoardFile } from "./files.js";
import { HexTemplate } from "./hex-template.js";
import { readMicroPythonHex, type Firmware } from "./micropython-hex.js";
import { unpackFirmware } from "./project-firmware.js";

/** The text of a MicroPython hex, or a function that gives it when it is first needed. Any files in it are left out. */
export type FirmwareSource = string | (() => string | Promise<string>);

/** What a `MicroPythonBuilder` is made with. */
export interface MicroPythonOptions {
  /** MicroPython for each board. MakeDock includes none. */
  firmware?: Partial<Record<BoardVersion, FirmwareSource>>;
}

const BOARDS: BoardVersion[] = ["V1", "V2"];

/**
 * Puts files into a MicroPython hex. It is a `Builder`, so an `ExtensionHost` takes it as it is.
 * @example const hex = await new MicroPythonBuilder({ firmware: { V2 } }).build({ "main.py": "print(1)" });
 */
export class MicroPythonBuilder implements Builder {
  readonly #sources: NonNullable<MicroPythonOptions["firmware"]>;
  readonly #read = new Map<BoardVersion, Firmware>();
  /** Reading firmware and encoding it are the slow parts, so the last of each is kept. */
  #fromProject?: { text: string; firmwares: Firmware[] };
  #template?: { firmwares: Firmware[]; template: HexTemplate };

  constructor({ firmware = {} }: MicroPythonOptions = {}) {
    this.#sources = firmware;
  }

  /** @internal For `builderOn`. */
  static of(firmwares: readonly Firmware[]): MicroPythonBuilder {
    const builder = new MicroPythonBuilder();
    for (const firmware of firmwares) builder.#read.set(firmware.board, firmware);
    return builder;
  }

  /**
   * Text is taken as a project's files: those that belong to the editor, such as `pxt.json`, are left out, and firmware
   * that came with the project is used. Bytes go onto the board whatever their name. Without `board`, the hex is for
   * each board that there is firmware for.
   * @throws a `MakeDockError` that says what does not fit, or which firmware is missing.
   */
  async build(
    files: Readonly<Record<string, string | Uint8Array>>,
    { board, signal }: OperationOptions & { board?: BoardVersion } = {},
  ): Promise<string> {
    checkBoard(board);
    const entries = Object.entries(files);
    const project = Object.fromEntries(
      entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
    );
    if ("pxt.json" in project && programOf(project).language !== "micropython") {
      throw new MakeDockError("unsupported", english("This is a MakeCode project, not a MicroPython one."));
    }
    const boardFiles: BoardFile[] = [
      ...boardFilesOf(project).map(asBoardFile),
      ...entries.flatMap(([name, data]) => (typeof data === "string" ? [] : { name, data })),
    ];

    const own = this.#firmwareIn(project[FIRMWARE_FILE]);
    const wanted = board ? [board] : BOARDS;
    const found = await Promise.all(
      wanted.map(async (one) => own.find((firmware) => firmware.board === one) ?? this.#firmwareFor(one)),
    );
    signal?.throwIfAborted();
    const firmwares = found.filter((firmware) => firmware !== undefined);
    if (firmwares.length === 0) {
      throw new MakeDockError(
        "wrong-board",
        english(str`There is no MicroPython for a micro:bit {${wanted}, list, or} here.`),
      );
    }
    return this.#templateFor(firmwares).build(boardFiles);
  }

  #firmwareIn(text: string | undefined): Firmware[] {
    if (text === undefined) return [];
    if (this.#fromProject?.text !== text) this.#fromProject = { text, firmwares: unpackFirmware(text) };
    return this.#fromProject.firmwares;
  }

  async #firmwareFor(board: BoardVersion): Promise<Firmware | undefined> {
    const source = this.#sources[board];
    if (this.#read.has(board) || source === undefined) return this.#read.get(board);
    const { firmwares } = readMicroPythonHex(typeof source === "string" ? source : await source());
    const firmware = firmwares.find((one) => one.board === board);
    if (!firmware)
      throw new MakeDockError(
        "bad-hex",
        english(str`The firmware given for a ${board} holds no MicroPython for one.`),
      );
    this.#read.set(board, firmware);
    return firmware;
  }

  #templateFor(firmwares: Firmware[]): HexTemplate {
    const last = this.#template;
    if (last?.firmwares.length === firmwares.length && firmwares.every((one) => last.firmwares.includes(one)))
      return last.template;
    this.#template = { firmwares, template: new HexTemplate(firmwares) };
    return this.#template.template;
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "MicroPythonBuilder";
  }
}

/** A builder for callers that have read the firmware already. */
export const builderOn = (firmwares: readonly Firmware[]): MicroPythonBuilder =>
  MicroPythonBuilder.of(firmwares);
