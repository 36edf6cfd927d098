import { expect, test } from "vitest";
import { bareChip } from "../testing/bare-chip.js";

const NVMC = { READY: 0x400, CONFIG: 0x504, ERASEPAGE: 0x508, ERASEALL: 0x50c, ERASEUICR: 0x514 };
const [WRITING, ERASING] = [1, 2];

test("flash is written only when that is enabled, and a write only clears bits", () => {
  const { chip, at } = bareChip();
  chip.write(0x2000, 4, 0);
  at(0x4001e000, NVMC).set({ CONFIG: WRITING });
  for (const word of [0x0ff0, 0x00ff]) chip.write(0x2000, 4, word);
  expect(chip.read(0x2000, 4)).toBe(0x00f0);
});

test.each([
  ["V1", 1024, 22],
  ["V2", 4096, 87],
])("a %s erases %i bytes at a time, which takes over %i ms", (version, size, time) => {
  const { chip, at } = bareChip(version);
  const nvmc = at(0x4001e000, NVMC);
  chip.flash.fill(0, size, 4 * size);
  nvmc.set({ ERASEPAGE: size });
  nvmc.set({ CONFIG: ERASING, ERASEPAGE: 2 * size });
  expect([size, 2 * size - 1, 2 * size, 3 * size - 1, 3 * size].map((at) => chip.flash[at])).toEqual([
    0, 0, 255, 255, 0,
  ]);
  expect([time, 1].map((time) => (chip.advance(time), nvmc.get("READY")))).toEqual([0, 1]);
});

test("the UICR is erased alone, or with everything", () => {
  const { chip, at } = bareChip();
  const erased = (register) => {
    chip.uicr[0] = chip.flash[0x2000] = 0;
    at(0x4001e000, NVMC).set({ CONFIG: ERASING, [register]: 1 });
    return [chip.uicr[0], chip.flash[0x2000]];
  };
  expect(["ERASEUICR", "ERASEALL"].map(erased)).toEqual([
    [255, 0],
    [255, 255],
  ]);
});
