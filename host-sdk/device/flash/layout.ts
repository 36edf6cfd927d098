import { BLANK, type Chip } from "./chips.js";
import type { Image } from "./image.js";
import { MAKECODE_MARK } from "./makecode.js";
import { microPythonMark } from "./micropython.js";

/** How a known firmware uses the flash. All are addresses. */
export interface Layout {
  /** The runtime lies below it, and the user's program or files from it up. */
  runtimeEnd: number;
  /** Where the runtime stores calibration, Bluetooth bonds and settings. */
  storage: [from: number, to: number];
  /** The page of MicroBitStorage, where the runtime has one. */
  keyValueStore?: number;
}

/** UICR words that hold the addresses of the bootloader and of the MBR's parameters. */
export const UICR_BOOTLOADER = 5;
/** Which word of the UICR holds the address of the MBR's parameter page. */
export const UICR_MBR_PARAMETERS = 6;
/** The address at which each board's bootloader starts. */
export const BOOTLOADER = { V1: 0x3c000, V2: 0x77000 };

/** From MicroBitConfig.h of microbit-dal and of CODAL: the scratch page, the store and the bonds. */
const DAL = { storage: [0x3b400, 0x3c000], keyValueStore: 0x3bc00 } satisfies Partial<Layout>;
const CODAL = { storage: [0x73000, 0x77000], keyValueStore: 0x74000 } satisfies Partial<Layout>;
const CODAL_WITHOUT_BLUETOOTH = {
  storage: [0x7e000, 0x80000],
  keyValueStore: 0x7f000,
} satisfies Partial<Layout>;
/** MakeCode's `settings` library takes up to 32 KiB below 0x73000, or below 0x7E000 without Bluetooth. */
const MAKECODE_SETTINGS = 0x6b000;

/** In a V1's UICR, the upper half of this word counts MicroPython's pages. */
const UICR_MICROPYTHON_PAGES = 0xcc / 4;
const APPENDED_SCRIPT = 0x3e000;

/** Gives nothing for firmware of which it is not known what it stores. */
export function layoutOf(chip: Chip, image: Image): Layout | undefined {
  const { version, pageSize, pageCount } = chip;
  const mark = microPythonMark(version, image);
  if (mark !== undefined)
    return version === "V1" ? microPythonOnV1(chip, image) : { ...CODAL, runtimeEnd: mark + 4 };

  const program = Array.from({ length: pageCount }, (_, page) => page * pageSize).find((address) =>
    MAKECODE_MARK.every((word, index) => image.flash[address / 4 + index] === word),
  );
  const bootloader = image.uicr[UICR_BOOTLOADER];
  const withoutBootloader = version === "V2" && bootloader === BLANK && program !== undefined;
  if (bootloader !== BOOTLOADER[version] && !withoutBootloader) return undefined;
  const platform = withoutBootloader ? CODAL_WITHOUT_BLUETOOTH : { V1: DAL, V2: CODAL }[version];
  // A program in C++ is all runtime.
  if (program === undefined) return { ...platform, runtimeEnd: platform.storage[0] };
  const [from, to] = platform.storage;
  return { ...platform, runtimeEnd: program, storage: [version === "V2" ? MAKECODE_SETTINGS : from, to] };
}

/** Its files lie where the DAL's store would. Its calibration is in the page after them (memory.h). */
function microPythonOnV1({ pageSize, pageCount }: Chip, { flash, uicr }: Image): Layout {
  const hasScript = (flash[APPENDED_SCRIPT / 4]! & 0xff) === "M".charCodeAt(0);
  const end = hasScript ? APPENDED_SCRIPT : pageSize * pageCount;
  return { runtimeEnd: (uicr[UICR_MICROPYTHON_PAGES]! >>> 16) * pageSize, storage: [end - pageSize, end] };
}
