import { readdirSync, readFileSync } from "node:fs";
import { crc32, deflateSync } from "node:zlib";
import { encode } from "fast-png";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nodeCompiler } from "../../../e2e/support/compiler/node-compiler.js";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { fromHex, LIMITS, toHex } from "../../sdk/common/shared.js";
import { decodeImage, encodeImage } from "./formats/image-codec.js";
import { readJres } from "./formats/jres.js";
import { parseLiteral, toLiteral } from "./formats/literal.js";
import { decodePng } from "./formats/png.js";
import { projectArt } from "./code/project-art.js";
import { checkLimits, identifierFor, withArtworks } from "./sprites.js";
import { spritesFormat } from "./stored-sprites.js";
import { matchesFilter } from "./tags.js";

const CORPUS = process.env.MAKEDOCK_CORPUS;
const EMPTY = { sprites: [], foreign: {} };
const side = fc.integer({ min: 1, max: 20 });
const bitmaps = (max) =>
  fc
    .tuple(side, side)
    .chain(([width, height]) =>
      fc
        .uint8Array({ minLength: width * height, maxLength: width * height, max })
        .map((pixels) => ({ width, height, pixels })),
    );
const isCoded = (read) => {
  try {
    return Boolean(read());
  } catch (error) {
    return error.name === "MakeDockError";
  }
};

test("images have MakeCode's bytes, and legacy headers are read", () => {
  const image = parseLiteral("14\n25\n36");
  expect(toHex(encodeImage(image))).toBe("87040200030000002103000054060000");
  expect(decodeImage(fromHex("e4020300 21030000 54060000"))).toEqual(image);
  expect(decodeImage(fromHex("e1010300 05"))).toEqual(parseLiteral("#\n.\n#"));
  expect(toHex(encodeImage(parseLiteral("f\n.\n2"), 1))).toBe("870101000300000005");
});

test("images and literals read back", () => {
  fc.assert(
    fc.property(
      bitmaps(15),
      (image) =>
        void expect([decodeImage(encodeImage(image)), parseLiteral(toLiteral(image, "bmp"))]).toEqual([
          image,
          image,
        ]),
    ),
  );
  fc.assert(
    fc.property(bitmaps(1), (image) => void expect(decodeImage(encodeImage(image, 1))).toEqual(image)),
  );
});

test("a literal takes every spelling, pads short rows, and names a stray character", () => {
  expect([...parseLiteral("let a = img`\r\n # T t N\r\n W\r\n`").pixels]).toEqual([1, 2, 3, 4, 15, 0, 0, 0]);
  expect(() => parseLiteral("1".repeat(4097))).toThrow("at most 4096 pixels");
  expect(() => parseLiteral("1\n1z")).toThrow('Row 2 has "z"');
});

describe("PNG", () => {
  function chunk(type, data) {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([
      Buffer.from(Uint32Array.of(data.length).buffer).swap32(),
      body,
      Buffer.from(Uint32Array.of(crc32(body)).buffer).swap32(),
    ]);
  }
  function png({ width = 1, height = 1, depth = 8, type = 0, interlace = 0, rows = [0, 0], more = [] }) {
    const header = Buffer.concat([
      Buffer.from(Uint32Array.of(width, height).buffer).swap32(),
      Buffer.of(depth, type, 0, 0, interlace),
    ]);
    const chunks = [["IHDR", header], ...more, ["IDAT", deflateSync(Buffer.from(rows))], ["IEND", []]];
    return Buffer.concat([
      Buffer.from("89504e470d0a1a0a", "hex"),
      ...chunks.map(([name, data]) => chunk(name, Buffer.from(data))),
    ]);
  }

  test("what fast-png writes is read, at 8 and 16 bits, interlaced or not", () => {
    fc.assert(
      fc.property(
        bitmaps(255),
        fc.constantFrom(1, 2, 3, 4),
        fc.constantFrom(8, 16),
        fc.constantFrom("null", "Adam7"),
        ({ width, height, pixels }, channels, depth, interlace) => {
          const samples = [...pixels].flatMap((value) =>
            Array(channels).fill(depth === 16 ? value * 257 : value),
          );
          const { rgba } = decodePng(
            encode(
              {
                width,
                height,
                channels,
                depth,
                data: (depth === 16 ? Uint16Array : Uint8Array).from(samples),
              },
              { interlace },
            ),
          );
          expect([...rgba]).toEqual(
            [...pixels].flatMap((value) => [value, value, value, channels % 2 ? 255 : value]),
          );
        },
      ),
    );
  });

  test("small depths, palettes and colour keys", () => {
    const indexed = {
      width: 2,
      depth: 1,
      type: 3,
      interlace: 1,
      rows: [0, 0x80, 0, 0],
      more: [
        ["PLTE", [1, 2, 3, 4, 5, 6]],
        ["tRNS", [9]],
      ],
    };
    expect([...decodePng(png(indexed)).rgba]).toEqual([4, 5, 6, 255, 1, 2, 3, 9]);
    expect([
      ...decodePng(png({ type: 2, rows: [0, 1, 2, 3], more: [["tRNS", [0, 1, 0, 2, 0, 3]]] })).rgba,
    ]).toEqual([1, 2, 3, 0]);
    expect([...decodePng(png({ depth: 2, rows: [0, 0x40] })).rgba]).toEqual([85, 85, 85, 255]);
  });

  test("one over the limit is refused from its header, and surplus data is not unpacked", () => {
    expect(() => decodePng(png({ width: 4097 }))).toThrow("4096 × 4096");
    expect(decodePng(png({ rows: Buffer.alloc(50_000_000) })).rgba).toHaveLength(4);
  });

  test("a mutated one gives pixels or a coded error", () => {
    const fields = fc.record({
      width: fc.nat(9),
      height: fc.nat(9),
      depth: fc.constantFrom(0, 1, 4, 8, 16),
      type: fc.nat(7),
      interlace: fc.nat(1),
      rows: fc.array(fc.nat(5), { size: "large" }),
    });
    fc.assert(
      fc.property(fields, fc.nat(99), fc.nat(200), (options, place, length) =>
        isCoded(() =>
          decodePng(
            png(options)
              .map((byte, index) => (index === place ? ~byte : byte))
              .subarray(0, length),
          ),
        ),
      ),
      { numRuns: 3000 },
    );
  });

  test.runIf(CORPUS)("PngSuite's interlaced files equal its plain ones", () => {
    const read = (name) => decodePng(readFileSync(`${CORPUS}/sprites/pngsuite/${name}`));
    const names = readdirSync(`${CORPUS}/sprites/pngsuite`).filter((name) => name.endsWith(".png"));
    expect(names.length).toBeGreaterThan(30);
    for (const name of names)
      expect(Buffer.from(read(name).rgba).equals(read(name.replace("basi", "basn")).rgba), name).toBe(true);
  });
});

describe(".jres", () => {
  const file = {
    "*": { namespace: "s", mimeType: "image/x-mkcd-f4", dataEncoding: "hex" },
    a: toHex(encodeImage(parseLiteral("12"))),
    listed: {
      mimeType: "application/mkcd-animation",
      dataEncoding: "json",
      data: '{"frames":["s.a",null],"flippedHorizontal":true}',
    },
    packed: {
      mimeType: "application/mkcd-animation",
      dataEncoding: "base64",
      displayName: "Walk",
      data: btoa("f401 0300 0100 0200 2103 5406".replaceAll(" ", "")),
    },
    song: { mimeType: "application/mkcd-song", data: "00" },
  };

  test("both kinds of animation are read, and unknown entries are kept", () => {
    const { artworks, foreign } = readJres(`\uFEFF${JSON.stringify(file)}`);
    expect(artworks).toMatchObject([
      { name: "a" },
      { frames: [parseLiteral("21")] },
      { name: "Walk", interval: 500, frames: [parseLiteral("123"), parseLiteral("456")] },
    ]);
    const written = JSON.parse(
      spritesFormat.write(withArtworks(EMPTY, artworks, foreign), { target: { id: "arcade" } }).jres,
    );
    expect(written.song).toEqual({ ...file["*"], ...file.song });
  });

  test("a mutated one gives pictures or a coded error", () => {
    const field = fc.constantFrom(
      "data",
      "mimeType",
      "dataEncoding",
      "tags",
      "id",
      "namespace",
      "displayName",
    );
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(file)), field, fc.jsonValue(), (key, name, value) =>
        isCoded(() => readJres(JSON.stringify({ ...file, [key]: { ...file[key], [name]: value } }))),
      ),
      { numRuns: 3000 },
    );
  });

  test("the gallery has the project's other pictures, with their tags", () => {
    const files = {
      "x.jres": JSON.stringify(file),
      "x.ts": '//% tags="Flower ?tile"\nexport const a = f()\nlet b = bmp`7`',
      "broken.jres": "{",
    };
    expect(projectArt(files).map(({ name, tags }) => [name, ...tags].join(" "))).toEqual([
      "a Flower ?tile",
      "listed",
      "Walk",
      "b",
    ]);
    expect(
      ["FLOWER !tile", "tile", "!flower", "flower tree"].map((filter) =>
        matchesFilter(["Flower", "?tile"], filter),
      ),
    ).toEqual([true, true, false, false]);
  });
});

describe("generated code", () => {
  const NAMES = [
    "class",
    "9 lives",
    "",
    "名前",
    "Größe",
    "a",
    "a",
    "A",
    "a 2",
    "hex",
    "bitmaps",
    "images",
    "constructor",
    "__proto__",
    "to string",
    '"; */ `${x}`\n',
    "number",
    "frame",
  ];
  const frames = [parseLiteral("12\n34"), parseLiteral("56\n78")];
  const filesFor = (led, id = "microbit") => {
    const collection = withArtworks(
      EMPTY,
      NAMES.map((name, index) => ({ name, frames, tags: ["x"], led: led && { shown: index === 0 } })),
    );
    const { code, jres, dependencies } = spritesFormat.write(collection, { target: { id } });
    const uses = collection.sprites.map(({ id }) => `art.${id}_frames.push(art.${id})`).join("\n");
    return { dependencies, files: { "art.ts": code, "art.jres": jres, "main.ts": uses } };
  };

  test("any name gives a new, plain identifier", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (name) => {
        const first = identifierFor(name, new Set());
        return /^[a-z][A-Za-z0-9]*$/.test(first) && identifierFor(name, new Set([first])) !== first;
      }),
    );
  });

  test("compiles for the micro:bit, and LED pictures without any download", async () => {
    const { files, dependencies } = filesFor(undefined);
    expect(await compile(files, { dependencies })).toContain("87040200020000003100000042000000");
    expect(filesFor(true).dependencies).toBeUndefined();
    expect(await compile(filesFor(true).files, { native: true })).toContain(":00000001FF");
  });

  test("the largest project fits in one write", () => {
    const full = [{ width: 512, height: 512, pixels: new Uint8Array(512 * 512) }];
    const collection = withArtworks(EMPTY, Array(32).fill({ name: "a", tags: [], frames: full }));
    checkLimits(collection);
    const { data, code, jres } = spritesFormat.write(collection, { target: { id: "microbit" } });
    expect((JSON.stringify(data) + code + jres).length).toBeLessThan(LIMITS.writeBytes);
  });

  test("compiles for Arcade", async () => {
    const { files } = filesFor(undefined, "arcade");
    expect(files["art.ts"]).toContain("//% fixedInstance jres blockIdentity=images._image");
    const config = JSON.stringify({ name: "game", dependencies: { device: "*" }, files: Object.keys(files) });
    const arcade = await nodeCompiler({ target: "pxt-arcade" });
    const { program, problems } = await arcade.compile({ ...files, "pxt.json": config });
    expect(problems).toEqual([]);
    expect(program.code).toContain("87040200020000003100000042000000");
  });
});
