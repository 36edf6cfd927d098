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

export interface Plan {
  erase: "nothing" | "uicr" | "chip";
  jobs: Job[];
  /** What each page must hash to afterwards. */
  wantedHashes: bigint[];
}

/** Fourteen words a packet, at two milliseconds a round trip. */
const UPLOAD_MS_PER_WORD = 2 / 14;
const WRITE_MS_PER_WORD = 0.045;

function jobFor(chip: Chip, image: Image, page: number, erase: boolean): Job {
  const words = pageOf(chip, image, page);
  const firstWord = Math.max(
    0,
    words.findIndex((word) => word !== BLANK),
  );
  return {
    page,
    erase,
    firstWord,
    words: words.subarray(firstWord, words.findLastIndex((word) => word !== BLANK) + 1),
  };
}

/** The chip works while the next pages are uploaded, so the slower of the two decides. */
function duration(chip: Chip, jobs: Job[]): number {
  const words = jobs.reduce((sum, job) => sum + job.words.length, 0);
  const erasing = jobs.filter(({ erase }) => erase).length * chip.pageEraseMs;
  return Math.max(words * UPLOAD_MS_PER_WORD, erasing + words * WRITE_MS_PER_WORD);
}

/** The quickest way from what the board holds to the image. */
export function planFlash(
  chip: Chip,
  image: Image,
  board: { hashes: BigUint64Array; uicr: Uint32Array },
): Plan {
  const blankHash = pageHash(new Uint32Array(chip.pageSize / 4).fill(BLANK));
  const pages = [...board.hashes.keys()];
  const wantedHashes = pages.map((page) => pageHash(pageOf(chip, image, page)));
  const changed = pages
    .filter((page) => board.hashes[page] !== wantedHashes[page])
    .map((page) => jobFor(chip, image, page, board.hashes[page] !== blankHash))
    // Pages that are only erased go first, while the buffers fill.
    .sort((a, b) => Math.sign(a.words.length) - Math.sign(b.words.length));
  const everything = pages
    .map((page) => jobFor(chip, image, page, false))
    .filter(({ words }) => words.length > 0);

  const setsUicrBits = image.uicr.some((word, index) => (word & ~board.uicr[index]!) !== 0);
  const chipEraseIsQuicker = chip.chipEraseMs + duration(chip, everything) < duration(chip, changed);
  // A V1 can erase its UICR only with the whole chip.
  if (chipEraseIsQuicker || (setsUicrBits && chip.version === "V1"))
    return { erase: "chip", jobs: everything, wantedHashes };
  return { erase: setsUicrBits ? "uicr" : "nothing", jobs: changed, wantedHashes };
}
