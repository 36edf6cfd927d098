import fc from "fast-check";
import { expect, test } from "vitest";
import { CHIPS } from "./chips.js";
import { pageOf } from "./image.js";
import { pack } from "./packer.js";

const CHIP = CHIPS.V1;
const PAGES = 20;

/** Does what the board does, which writes a halfword only once its word is whole. */
function unpack(flash, { words, starts }, jobs) {
  const [halves, packed] = [new Uint16Array(flash.buffer), new Uint16Array(words.buffer)];
  jobs.forEach(({ page, firstWord, words }, index) => {
    let [next, at, held] = [starts[index] / 2, (page * CHIP.pageSize) / 2 + 2 * firstWord, 0];
    const put = (half) => (at++ % 2 === 0 ? (held = half) : halves.set([held, half], at - 2));
    for (let flags = 1, end = at + 2 * words.length; at < end; flags >>= 1) {
      if (flags === 1) flags = 0x10000 | packed[next++];
      const item = packed[next++];
      if (flags & 1) for (let left = (item & 7) + 2; left > 0; left--) put(halves[at - (item >> 3)]);
      else put(item);
    }
  });
}

test("what is packed comes out whole, whatever the pages that are spared hold", () => {
  const fates = fc.array(fc.constantFrom("written", "same", "spared"), {
    minLength: PAGES,
    maxLength: PAGES,
  });
  const phrases = fc.array(fc.uint16Array({ minLength: 1, maxLength: 12 }), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(fates, phrases, (fates, phrases) => {
      const image = { flash: new Uint32Array((PAGES * CHIP.pageSize) / 4) };
      const text = Array.from({ length: 2 * image.flash.length }, (_, at) => [
        ...phrases[((at * at) >> 5) % phrases.length],
      ]);
      new Uint16Array(image.flash.buffer).set(text.flat().slice(0, text.length));
      const pages = (fate) => [...fates.keys()].filter((page) => fates[page] === fate);
      const jobs = pages("written").map((page) => ({ page, firstWord: 0, words: pageOf(CHIP, image, page) }));
      const board = { flash: image.flash.slice() };
      for (const page of [...pages("written"), ...pages("spared")])
        pageOf(CHIP, board, page).fill(0x5aa5c33c);

      unpack(board.flash, pack(image, CHIP.pageSize, { jobs, spared: pages("spared") }), jobs);
      for (const { page, words } of jobs) expect(pageOf(CHIP, board, page).join()).toBe(words.join());
    }),
    { numRuns: 20 },
  );
});
