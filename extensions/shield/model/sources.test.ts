import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_PALETTE, paletteBytes } from "../../sdk/common/palette.js";
import { BOARD_CHANNEL, indexPicture } from "./board-picture.js";
import { Sources } from "./sources.js";
import { CHANNEL } from "./wire.js";

const STANDARD = paletteBytes(DEFAULT_PALETTE);
const picture = (...rgb) => Buffer.alloc(160 * 120 * 4, Buffer.of(...rgb, 255));

function makeSources() {
  const sent = [];
  const sources = new Sources(({ channel, data }) => sent.push(`${channel} ${Buffer.from(data)}`));
  let now = 0;
  const simulator = (type, bytes = []) => {
    const data = Buffer.from(JSON.stringify({ type, data: Buffer.from(bytes).toString("base64") }));
    sources.receive({ channel: CHANNEL, data }, (now += 1000));
  };
  const board = (data) => sources.receive({ channel: BOARD_CHANNEL, data }, now);
  return { sources, sent, simulator, board };
}

test("the program that started last is shown, unless the user has chosen since the last flash", () => {
  const { sources, simulator, board } = makeSources();
  const steps = [
    [() => simulator("show-image", Buffer.alloc(19_200, 2)), "simulator"],
    [() => board(picture(0, 255, 0)), "simulator"],
    [() => sources.flashed(), "simulator"],
    [() => board(picture(0, 0, 0)), "simulator"],
    [() => board(picture(0, 255, 0)), "board"],
    [() => simulator("initialize"), "simulator"],
    [() => sources.choose("board"), "board"],
    [() => simulator("initialize"), "board"],
    [() => board(Buffer.of()), "simulator"],
  ];
  for (const [index, [step, shown]] of steps.entries()) {
    step();
    expect([index, sources.shown]).toEqual([index, shown]);
  }
});

test("buttons reach only the one on show, and rise when it is left", () => {
  const { sources, sent, board } = makeSources();
  sources.shield.buttons.set("key", "a");
  board(picture(0, 255, 0));
  sources.shield.buttons.set("key", "b");
  expect(sent).toEqual([
    `${CHANNEL} {"type":"button-down","buttonId":"a"}`,
    `${CHANNEL} {"type":"button-up","buttonId":"a"}`,
    `${BOARD_CHANNEL} {"type":"button-down","buttonId":"b"}`,
  ]);
});

test("a simulator that is chosen and does not answer counts as stopped, until it draws", () => {
  vi.useFakeTimers();
  onTestFinished(vi.useRealTimers);
  const { sources, simulator } = makeSources();
  const draw = () => simulator("show-image", Buffer.alloc(19_200));
  const isSilentAfter = (...steps) => {
    for (const step of steps) step();
    vi.advanceTimersByTime(2000);
    return sources.simulator.isSilent;
  };
  const choose = () => sources.choose("simulator");
  expect([isSilentAfter(choose, draw), isSilentAfter(choose), isSilentAfter(draw)]).toEqual([
    false,
    true,
    false,
  ]);
});

test("after packets were lost, each program that may have sent them is asked again", () => {
  const { sources, sent, board } = makeSources();
  sources.askAgain();
  board(picture(0, 0, 0));
  sources.askAgain();
  expect(sent).toEqual([CHANNEL, CHANNEL, BOARD_CHANNEL].map((name) => `${name} {"type":"display-on"}`));
});

test("the project's palette shows, until the program sets one that is not the standard", () => {
  const { sources, simulator } = makeSources();
  const red = () => sources.shield.history.at(-1).palette[6];
  simulator("show-image", Buffer.alloc(19_200, 2));
  sources.setProjectPalette(Buffer.alloc(48, 1));
  simulator("set-palette", STANDARD);
  expect(red()).toBe(1);
  simulator("set-palette", Buffer.alloc(48, 2));
  expect(red()).toBe(2);
});

test("a board's picture keeps its colours, and the palette's keep their numbers", () => {
  expect(indexPicture(picture(0xff, 0x20, 0x20), STANDARD).pixels[0]).toBe(2);
  expect(indexPicture(Buffer.alloc(160 * 121 * 4), STANDARD)).toBeUndefined();
  const colours = fc.array(fc.uint8Array({ minLength: 4, maxLength: 4 }), {
    minLength: 1,
    maxLength: 400,
    size: "max",
  });
  fc.assert(
    fc.property(colours, (list) => {
      const rgba = Buffer.alloc(160 * 128 * 4, Buffer.concat(list));
      const { pixels, palette } = indexPicture(rgba, STANDARD);
      const errors = list.flatMap((colour, at) =>
        [0, 1, 2].map((part) => Math.abs(palette[3 * pixels[at] + part] - colour[part])),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(list.length <= 240 ? 3 : 63);
    }),
    { numRuns: 30 },
  );
});
