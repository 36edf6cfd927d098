import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoryMap } from "../../e2e/support/boards.js";
import { HEX_END, hexRecords, readHex } from "./hex.js";

const HEX =
  hexRecords(
    0xffe0,
    Uint8Array.from({ length: 100 }, (_, index) => index),
  ) + HEX_END;

test("what is written is read the same by us and by nrf-intel-hex", () => {
  fc.assert(
    fc.property(
      fc.nat(0x4000),
      fc.uint8Array({ minLength: 1, maxLength: 200, max: 254, size: "max" }),
      (block, bytes) => {
        const hex = hexRecords(32 * block, bytes) + HEX_END;
        expect(MemoryMap.fromHex(hex).slicePad(32 * block, bytes.length)).toEqual(bytes);
        const [{ records }] = readHex(hex);
        expect([records[0].address, ...records.flatMap(({ data }) => [...data])]).toEqual([
          32 * block,
          ...bytes,
        ]);
      },
    ),
  );
});

test("what follows the end record is ignored", () => expect(readHex(`${HEX}anything`)).toEqual(readHex(HEX)));

test("a changed character is refused, or changes nothing", () => {
  const contents = (hex) => readHex(hex)[0].records.map(({ address, data }) => [address, ...data]);
  fc.assert(
    fc.property(
      fc.nat(HEX.length - 1),
      fc.oneof(fc.constantFrom(..."0123456789abcdefF:\n "), fc.string({ unit: "binary", maxLength: 1 })),
      (place, character) => {
        let read;
        try {
          read = contents(HEX.slice(0, place) + character + HEX.slice(place + 1));
        } catch (error) {
          return void expect(error.code).toBe("bad-hex");
        }
        expect(read).toEqual(contents(HEX));
      },
    ),
    { numRuns: 5000 },
  );
});
