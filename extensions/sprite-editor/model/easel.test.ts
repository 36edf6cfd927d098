import fc from "fast-check";
import { expect, test } from "vitest";
import { blank, crop, flipAcross, flipDown, generate, pixelAt, rotate, sheetOf } from "./bitmap.js";
import { Easel } from "./easel.js";
import { literalRows, parseLiteral } from "./formats/literal.js";
import { Studio } from "./studio.js";

function start(rows) {
  const studio = new Studio();
  const easel = new Easel(studio);
  studio.add([
    {
      name: "a",
      tags: [],
      frames: [typeof rows === "string" ? parseLiteral(rows.replaceAll("/", "\n")) : rows],
    },
  ]);
  const use = (tool, ...points) => {
    easel.tool = tool;
    points.forEach(([x, y], index) => (index === 0 ? easel.begin({ x, y }) : easel.move({ x, y })));
    easel.finish();
  };
  return { studio, easel, use, shown: () => literalRows(studio.frame).join("/").replaceAll(" ", "") };
}

const EMPTY = "...../...../...../...../.....";

test.each([
  [
    "pen",
    {},
    EMPTY,
    [
      [0, 0],
      [4, 0],
      [4, 2],
    ],
    "22222/....2/....2/...../.....",
  ],
  [
    "pen",
    { size: 3, mirrorAcross: true, mirrorDown: true },
    EMPTY,
    [[0, 0]],
    "22.22/22.22/...../22.22/22.22",
  ],
  ["eraser", {}, "111", [[1, 0]], "1.1"],
  [
    "line",
    {},
    EMPTY,
    [
      [0, 0],
      [4, 0],
      [4, 4],
    ],
    "2..../.2.../..2../...2./....2",
  ],
  [
    "rectangle",
    {},
    EMPTY,
    [
      [3, 2],
      [0, 0],
    ],
    "2222./2..2./2222./...../.....",
  ],
  [
    "ellipse",
    {},
    EMPTY,
    [
      [0, 0],
      [4, 4],
    ],
    ".222./2...2/2...2/2...2/.222.",
  ],
  [
    "ellipse",
    { filled: true },
    EMPTY,
    [
      [0, 0],
      [4, 4],
    ],
    ".222./22222/22222/22222/.222.",
  ],
  ["fill", {}, "..1../.1.1./...1.", [[0, 0]], "221../2121./2221."],
  ["replace", {}, "1.1/313", [[0, 0]], "2.2/323"],
])("%s %j", (tool, brush, before, points, after) => {
  const { easel, use, shown } = start(before);
  Object.assign(easel.brush, brush);
  use(tool, ...points);
  expect(shown()).toBe(after);
});

test("the picker and the outline", () => {
  const { easel, use, shown } = start("..../.17./....");
  use("picker", [2, 1]);
  easel.outline();
  expect(shown()).toBe(".77./7177/.77.");
});

test("a selection reaches the last column, and what it floats over is not lost", () => {
  const { easel, use, shown } = start("12.34");
  use("select", [3, 0], [99, 0]);
  expect(easel.selection).toEqual({ x: 3, y: 0, width: 2, height: 1 });
  use("select", [3, 0], [0, 0]);
  easel.transform(flipAcross);
  expect(shown()).toBe("43...");
  use("select", [0, 0], [2, 0]);
  expect(shown()).toBe("1243.");
});

test("frames turn, resize and reorder together", () => {
  const { studio, easel, shown } = start("12");
  studio.addFrame(false);
  easel.transform(rotate);
  studio.change({ frames: studio.resized({ width: 2, height: 2 }, true) });
  studio.moveFrame(0, 1);
  expect([shown(), studio.frameIndex]).toEqual(["11/22", 1]);
  expect(() => studio.resized({ width: 513, height: 1 }, false)).toThrow("512");
});

test("undo and redo retrace any edits", () => {
  const edits = [
    ({ use }) => use("line", [0, 0], [2, 1]),
    ({ easel }) => easel.paste(parseLiteral("77")),
    ({ easel }) => easel.transform(rotate),
    ({ easel }) => easel.deleteSelected(),
    ({ studio }) => studio.addFrame(true),
    ({ studio }) => studio.removeFrame(),
    ({ studio }) => studio.change({ name: `${studio.sprite.name}x` }),
    ({ studio }) => studio.add([{ name: "a", tags: [], frames: [parseLiteral("5")] }]),
    ({ studio }) => studio.collection.sprites.length > 1 && studio.remove(),
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...edits)), (steps) => {
      const tools = start("12./.34");
      tools.studio.uses = new Map();
      const states = [structuredClone(tools.studio.collection)];
      const stop = tools.studio.on("edit", (collection) => states.push(structuredClone(collection)));
      for (const step of steps) step(tools);
      stop();
      for (const state of states.toReversed().slice(1))
        expect((tools.studio.undo(), tools.studio.collection)).toEqual(state);
      for (const state of states.slice(1))
        expect((tools.studio.redo(), tools.studio.collection)).toEqual(state);
    }),
  );
});

test("undo keeps a bounded number of large frames", () => {
  const { studio, use } = start(blank({ width: 512, height: 512 }));
  for (let x = 0; x < 200; x++) use("pen", [x, 0]);
  let steps = 0;
  for (; studio.history.canUndo; steps++) studio.undo();
  expect(steps).toBe(127);
});

test("undo keeps 500 small steps", () => {
  const { studio } = start("1");
  for (let step = 0; step < 600; step++) studio.change({ interval: 100 + step });
  while (studio.history.canUndo) studio.undo();
  expect(studio.sprite.interval).toBe(199);
});

const artworks = (count, frames) =>
  Array.from({ length: count }, (_, index) => ({ name: `s${index}`, tags: [], frames }));
const DOT = blank({ width: 1, height: 1 });

test.each([
  ["512 pixels on a side", artworks(1, [blank({ width: 513, height: 1 })])],
  ["256 frames", artworks(1, Array(257).fill(DOT))],
  ["5000 sprites", artworks(5000, [DOT])],
  ["8 million pixels", artworks(32, [blank({ width: 512, height: 512 })])],
])("more than %s is refused, and changes nothing", (limit, added) => {
  const { studio } = start("1");
  const { collection } = studio;
  expect(() => studio.add(added)).toThrow(
    expect.objectContaining({ code: "limit", message: expect.stringContaining(limit) }),
  );
  expect(studio.collection).toBe(collection);
});

test("a cut anywhere holds the pixels under it", () => {
  const source = parseLiteral("123\n456");
  const place = fc.integer({ min: -5, max: 5 });
  const side = fc.integer({ min: 1, max: 6 });
  fc.assert(
    fc.property(fc.record({ x: place, y: place, width: side, height: side }), (rect) => {
      expect(crop(source, rect)).toEqual(generate(rect, (x, y) => pixelAt(source, rect.x + x, rect.y + y)));
    }),
  );
});

test("a sheet that would be too wide goes on in the next row", () => {
  expect(sheetOf(["12", "34", "56"].map(parseLiteral), 5)).toEqual(parseLiteral("1234\n56"));
});

test("a selection is nudged without harm to what it passes, and a click outside drops it", () => {
  const { easel, use, shown } = start("12..");
  use("select", [0, 0]);
  for (const x of [1, 1]) easel.nudge({ x, y: 0 });
  expect(shown()).toBe(".21.");
  use("select", [0, 0]);
  expect([easel.selection, shown()]).toEqual([undefined, ".21."]);
});

test("picking with any tool takes the colour and draws nothing, and a colour leaves the eraser", () => {
  const { easel, shown } = start("7.");
  easel.tool = "line";
  easel.tool = "eraser";
  easel.begin({ x: 0, y: 0 }, "pick");
  easel.finish();
  expect([easel.brush.colour, easel.tool, shown()]).toEqual([7, "line", "7."]);
});

test("flips and replaced colours reach all frames, and cropping keeps what any frame has", () => {
  const { studio, easel, use } = start("..../17../....");
  studio.putFrames([parseLiteral("....\n....\n.1..")], "after");
  easel.allFrames = true;
  easel.transform(flipAcross);
  use("replace", [2, 2]);
  studio.cropToDrawing();
  expect(studio.sprite.frames).toEqual(["72\n..", "..\n2."].map(parseLiteral));
  use("select", [0, 0], [0, 1]);
  easel.transform(flipDown);
  expect(studio.sprite.frames).toEqual([".2\n7.", "2.\n.."].map(parseLiteral));
});
