import { Batch } from "../link/batch.js";
import { BLANK, type Chip } from "./chips.js";
import { pageOf, type Image } from "./image.js";
import { BOOTLOADER, layoutOf, UICR_BOOTLOADER, UICR_MBR_PARAMETERS } from "./layout.js";
import { pageHash } from "./page-hash.js";
import type { Kept, Survey } from "./plan.js";

type Reader = (batch: Batch) => Promise<Uint32Array>;

const MBR_ADDRESSES = 0xff8;
const SETTINGS_BACKUP = 0x7e000;
const SETTINGS = 0x7f000;
/** The part of `nrf_dfu_settings_t` that the bootloader takes from the backup. */
const BACKED_UP_WORDS = 0x324 / 4;

/** MicroBitStorage: a header, then entries that start with their key. No runtime uses more than five. */
const STORE = { HEADER: 8, ENTRY: 48, ENTRIES: 5 };
/** The second word of the key "flashIncomplete". */
const FLASH_INCOMPLETE = 0x636e4968;

/** The pages that differ from the image only because the firmware that is being flashed wrote to them. */
export async function keptPages(chip: Chip, image: Image, board: Survey, read: Reader): Promise<Kept> {
  const booted = bootloaderPages(chip, image)
    .filter(({ page, words }) => board.hashes[page] === pageHash(words))
    .map(({ page }) => page);
  const nothingStored = { booted, settings: [] };
  const layout = layoutOf(chip, image);
  if (!layout) return nothingStored;

  const { runtimeEnd, storage, keyValueStore = -1 } = layout;
  const between = (from: number, to: number): number[] =>
    board.differing.filter((page) => page * chip.pageSize >= from && page * chip.pageSize < to);
  const [changed, ...others] = between(0, runtimeEnd).filter((page) => !booted.includes(page));
  const isSameRuntime =
    changed === undefined || (others.length === 0 && holdsReflashFlag(chip, image, changed));
  if (!isSameRuntime) return nothingStored;

  const settings = between(...storage).filter((page) =>
    pageOf(chip, image, page).every((word) => word === BLANK),
  );
  const storePage = keyValueStore / chip.pageSize;
  const isStuck = settings.includes(storePage) && (await awaitsBluetoothFlash(keyValueStore, read));
  return { booted, settings: settings.filter((page) => !isStuck || page !== storePage) };
}

/**
 * What a V2's bootloader makes of three pages when it first runs: `nrf_bootloader_mbr_addrs_populate` notes two
 * addresses in the MBR, and `nrf_dfu_settings_init` merges its settings with their backup and writes both again.
 */
function bootloaderPages(chip: Chip, image: Image): { page: number; words: Uint32Array }[] {
  const addresses = [image.uicr[UICR_BOOTLOADER]!, image.uicr[UICR_MBR_PARAMETERS]!];
  if (chip.version === "V1" || addresses[0] !== BOOTLOADER.V2 || addresses[1] !== SETTINGS_BACKUP) return [];
  const mbr = pageOf(chip, image, 0).slice();
  addresses.forEach((address, index) => (mbr[MBR_ADDRESSES / 4 + index]! &= address));
  const [backupPage, settingsPage] = [SETTINGS_BACKUP / chip.pageSize, SETTINGS / chip.pageSize];
  const settings = pageOf(chip, image, settingsPage).slice();
  settings.set(pageOf(chip, image, backupPage).subarray(0, BACKED_UP_WORDS));
  const hasSettings = settings[0] !== BLANK && settings[0] === image.flash[SETTINGS / 4];
  const settingsPages = hasSettings ? [backupPage, settingsPage] : [];
  return [{ page: 0, words: mbr }, ...settingsPages.map((page) => ({ page, words: settings }))];
}

/**
 * CODAL clears `reflash_status`, a blank constant whose address its code holds. That page does not make the runtime
 * another, even half written. It is written all the same: the flag is what tells CODAL to start a new data log.
 */
function holdsReflashFlag(chip: Chip, image: Image, page: number): boolean {
  const words = pageOf(chip, image, page);
  const isFlag = (word: number, index: number): boolean =>
    word === BLANK && image.flash.includes(page * chip.pageSize + 4 * index);
  return chip.version === "V2" && words.some(isFlag);
}

/** A flash over Bluetooth that was cut short leaves a key that keeps the board in pairing mode. */
async function awaitsBluetoothFlash(store: number, read: Reader): Promise<boolean> {
  const keys = new Batch();
  for (let entry = 0; entry < STORE.ENTRIES; entry++)
    keys.read(store + STORE.HEADER + entry * STORE.ENTRY + 4, 1);
  return (await read(keys)).includes(FLASH_INCOMPLETE);
}
