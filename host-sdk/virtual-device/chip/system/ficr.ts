import type { ChipModel } from "../models.js";

/** The address of the FICR, which holds what the factory wrote. */
export const FICR_BASE = 0x10000000;
/** The address of the table by which a debugger identifies the chip. */
export const ROM_TABLE_BASE = 0xf0000000;
/** The serial number of a board that shares no radio. */
export const DEFAULT_SERIAL_NUMBER = 0x446f636b;

/** What the factory wrote into the chip, by address. */
export function factoryInformation(model: ChipModel, serialNumber: number): Map<number, number> {
  const common = {
    0x010: model.pageSize, // CODEPAGESIZE
    0x014: model.pageCount, // CODESIZE
    0x060: 0x4d616b65, // DEVICEID
    0x064: serialNumber,
    0x0a4: serialNumber, // DEVICEADDR
  };
  const nrf51 = {
    0x034: 2, // NUMRAMBLOCK
    0x038: 8192, // SIZERAMBLOCK
    0x03c: 8192,
  };
  const nrf52 = {
    0x100: 0x52833, // INFO.PART
    0x104: 0x41414130, // INFO.VARIANT, "AAA0"
    0x10c: model.ramSize / 1024, // INFO.RAM
    0x110: (model.pageSize * model.pageCount) / 1024, // INFO.FLASH
  };
  const words = Object.entries({ ...common, ...(model.version === "V1" ? nrf51 : nrf52) });
  return new Map([
    ...words.map(([offset, word]): [number, number] => [FICR_BASE + Number(offset), word]),
    // The nRF51's start-up code tells its revision by these.
    [ROM_TABLE_BASE + 0xfe0, 1],
    [ROM_TABLE_BASE + 0xfe8, 0x90],
  ]);
}
