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

test("short Western texts read as Windows-1252 and as UTF-8, also at the end of a long file", () => {
  const words = ["«\xa0Été\xa0»", "ação", "Hääyö", "¯¯¯¯¯¯", "±5°", "Größe", "niño", "m³"];
  const frames = ["@", "time,@\n0,1\n", '<meta charset="iso-8859-1">@\n', `${"1,2\n".repeat(60_000)}@\n`];
  for (const text of frames.flatMap((frame) => words.map((word) => frame.replace("@", word))))
    for (const encoding of ["latin1", "utf8"] as const)
      expect(decodeText(Buffer.from(text, encoding)).slice(-50)).toBe(text.slice(-50));
});

test("any text in UTF-8 reads as itself, and UTF-32 is named", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: "grapheme" }),
      (text) => void expect(decodeText(Buffer.from(text))).toBe(text),
    ),
  );
  expect(decodeText(Buffer.from("\0t (°C):21.5\r\n"))).toBe("\0t (°C):21.5\r\n");
  expect(decodeText(Buffer.from("\uFEFF温度", "utf16le"))).toBe("温度");
  expect(() => decodeText(Buffer.from("fffe000061000000", "hex"))).toThrow("UTF-32");
});

test.each(['{\n\t"b": 1,\n\t"a": [\n\t\t2\n\t]\n}\n', '\uFEFF{\r\n  "a": 1\r\n}', '{"a":1}'])(
  "%j is written back as it was",
  (text) => expect(formatJsonLike(text, parseJsonFile("pxt.json", text))).toBe(text),
);
