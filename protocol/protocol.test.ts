import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ACTIONS } from "./actions.js";
import { MakeDockError } from "./errors.js";
import { fileStem } from "./file-names.js";
import { formatJsonLike, parseJsonFile } from "./formats/json-file.js";
import { exceedsBytes } from "./limits.js";
import { decodeText } from "./formats/text-encoding.js";
import { validateRequest } from "./validate.js";

describe("validateRequest", () => {
  test("keeps only declared fields", () => {
    expect(validateRequest({ action: "extwritecode", body: { code: "a", other: 1 } }).body).toEqual({
      code: "a",
    });
  });

  test.each([
    [{ action: "constructor" }, "unsupported", "constructor"],
    [{ action: 1 }, "invalid", "action"],
    [{ action: "extreadcode", id: {} }, "invalid", "id"],
    [{ action: "extwritecode", body: { jres: [] } }, "invalid", "body.jres"],
    [{ action: "extwritecode", body: { dependencies: { ...Array(65).fill("*") } } }, "limit", "64"],
    [{ action: "extsavefile", body: { name: "n".repeat(257), data: "" } }, "limit", "256"],
    [{ action: "extsavefile", body: { name: "n", data: new Uint8Array(2 ** 30 + 1) } }, "limit", "1024 MiB"],
    [{ action: "extflash", body: { hex: "0".repeat(2 ** 23 + 1) } }, "limit", "8 MiB"],
    [{ action: "extserialwrite", body: { data: "é".repeat(2 ** 15 + 1) } }, "limit", "64 KiB"],
    [
      { action: "extsendpacket", body: { channel: "c", data: new Uint8Array(2 ** 20 + 1) } },
      "limit",
      "1 MiB",
    ],
  ])("refusal %# names its cause", (message, code, cause) => {
    expect(() => validateRequest(message)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(cause) }),
    );
  });

  test("throws only coded errors", () => {
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(ACTIONS)), fc.anything(), (action, body) => {
        try {
          return validateRequest({ action, body }).action === action;
        } catch (error) {
          return error instanceof MakeDockError;
        }
      }),
    );
  });
});

test.each([
  ["my-ext", "myext"],
  ["my  ext", "my_ext"],
  ["1st", "_1st"],
  ["class", "_class"],
  ["of", "_of"],
  ["Math", "_Math"],
  ["é.x/y", "éxy"],
  ["", "_"],
])("the files of %j are named %s", (name, stem) => expect(fileStem(name)).toBe(stem));

test("sizes are counted in UTF-8", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.nat(40), (text, limit) => {
      expect(exceedsBytes(limit, text)).toBe(Buffer.byteLength(text) > limit);
    }),
  );
});

test("text reads the same in every encoding", () => {
  const text = "price = '5 €'  # Température\r\n";
  const utf16 = (value) => Buffer.from(value, "utf16le");
  const forms = [text, `\uFEFF${text}`].flatMap((value) => [
    Buffer.from(value),
    utf16(value),
    utf16(value).swap16(),
  ]);
  for (const bytes of [...forms, Buffer.from(text.replace("€", "\x80"), "latin1")])
    expect(decodeText(bytes)).toBe(text);
});

test("another script's code page is refused, and Western punctuation is not", () => {
  for (const hex of [
    "cff0e8e2e5f2",
    "cec2b6c8",
    "bed5b2c4b7fabdc3bed5b2c4b7fabdc3bed5b2c4",
    "82b182f182c982bf82cd",
  ])
    expect(() => decodeText(Buffer.from(`22${hex}22`, "hex")), hex).toThrow("Save it as UTF-8");
  for (const text of ["«\xa0Été\xa0»", "ação", "Hääyö", "¯¯¯¯¯¯", "±5°"])
    expect(decodeText(Buffer.from(text, "latin1"))).toBe(text);
});

test("a stray byte does not garble the UTF-8 around it", () => {
  expect(decodeText(Buffer.concat([Buffer.from("Größe "), Buffer.of(0xe9, 0x80)]))).toBe("Größe é€");
  expect(decodeText(Buffer.concat([Buffer.from("Температура"), Buffer.of(0xd0)]))).toBe("ТемператураÐ");
});

test.each(['{\n\t"b": 1,\n\t"a": [\n\t\t2\n\t]\n}\n', '\uFEFF{\r\n  "a": 1\r\n}', '{"a":1}'])(
  "%j is written back as it was",
  (text) => expect(formatJsonLike(text, parseJsonFile("pxt.json", text))).toBe(text),
);
