import { BLANK, type Chip } from "./chips.js";
import { pageOf, type Image } from "./image.js";
import { pageHash } from "./page-hash.js";

/** One page's work. Blank words at either end need not travel. */
export interface Job {
  page: number;
  erase: boolean;
  firstWord: number;
  words: Uint32Array;
}

/** What the board holds. */
export interface Survey {
  hashes: BigUint64Array;
  /** The pages that are not as in the image. */
  differing: number[];
  uicr: Uint32Array;
}

/** Pages that differ from the image, and need not be written. */
export interface Kept {
  /** They hold exactly what the bootloader would make of them. */
  booted: number[];
  /** They hold what the user would miss. */
  settings: number[];
}

/** What a flash will erase first, and what it will then do to the pages. */
export interface Plan {
  erase: "nothing" | "uicr" | "chip";
  /** Those with words come last, in the order of their pages. */
  jobs: Job[];
  /** The pages that will still differ from the image. */
  spared: number[];
}

/** Fourteen words a packet, at two milliseconds a round trip. Firmware packs to about four fifths. */
const UPLOAD_MS_PER_WORD = (0.8 * 2) / 14;
const WRITE_MS_PER_WORD = 0.045;

function jobFor(chip: Chip, image: Image, page: number, erase: boolean): Job {
  const words = pageOf(chip, image, page);
  let [firstWord, end] = [0, words.length];
  while (end > 0 && words[end - 1] === BLANK) end--;
  while (firstWord < end && words[firstWord] === BLANK) firstWord++;
  return { page, erase, firstWord, words: words.subarray(firstWord, end) };
}

/** The chip works while the next pages are uploaded, so the slower of the two decides. */
function duration(chip: Chip, jobs: Job[]): number {
  const words = jobs.reduce((sum, job) => sum + job.words.length, 0);
  const erasing = jobs.filter(({ erase }) => erase).length * chip.pageEraseMs;
  return Math.max(words * UPLOAD_MS_PER_WORD, erasing + words * WRITE_MS_PER_WORD);
}

/** The quickest way from what the board holds to the image. The `kept` pages may stay as they are. */
export function planFlash(chip: Chip, image: Image, board: Survey, kept: Kept): Plan {
  const blankHash = pageHash(new Uint32Array(chip.pageSize / 4).fill(BLANK));
  const spared = [...kept.settings, ...kept.booted];
  const changed = board.differing
    .filter((page) => !spared.includes(page))
    .map((page) => jobFor(chip, image, page, board.hashes[page] !== blankHash))
    // Pages that are only erased go first, while the buffers fill. So an old runtime's settings are gone before
    // the new one is whole, even if the flash is interrupted.
    .sort((a, b) => Math.sign(a.words.length) - Math.sign(b.words.length));
  const everything = [...board.hashes.keys()]
    .map((page) => jobFor(chip, image, page, false))
    .filter(({ words }) => words.length > 0);

  const setsUicrBits = image.uicr.some((word, index) => (word & ~board.uicr[index]!) !== 0);
  const chipEraseIsQuicker = chip.chipEraseMs + duration(chip, everything) < duration(chip, changed);
  // A V1 can erase its UICR only with the whole chip.
  if ((chipEraseIsQuicker && kept.settings.length === 0) || (setsUicrBits && chip.version === "V1"))
    return { erase: "chip", jobs: everything, spared: [] };
  return { erase: setsUicrBits ? "uicr" : "nothing", jobs: changed, spared };
}
