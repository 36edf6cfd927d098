import { readExamples } from "../../scripts/folders.mjs";
import { compile } from "../support/compiler/compile.js";
import { bootedShield } from "../support/browser/shield.js";
import { expect, test } from "../support/browser/test.js";
import { report } from "./report.js";

const WRITE_PICTURE = 0x2c;
const SECONDS = 10;

const literal = (width, height, colourAt) =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => colourAt(x, y).toString(16)).join(" "),
  ).join("\n");

/** Each sprite moves, and is tested against the first. */
const CROWD = `const background = bmp\`${literal(160, 120, (x, y) => 1 + (((x >> 2) ^ y) % 15))}\`
const ball = bmp\`${literal(16, 16, (x, y) => (Math.hypot(x - 7.5, y - 7.5) < 8 ? 1 + ((x + y) % 15) : 0))}\`
let frame = 0
let hits = 0
function draw() {
    frame++
    screen().drawBitmap(background, 0, 0)
    for (let index = 0; index < 20; index++) {
        const x = (index * 37 + frame) % 144
        const y = (index * 23 + frame) % 104
        screen().drawTransparentBitmap(ball, x, y)
        if (ball.overlapsWith(ball, x - frame % 144, y - frame % 104)) hits++
    }
    screen().print("Hits " + hits, 4, 4, 1)
}
`;
/** `basic.forever` sleeps 20 ms after each round, to the next tick of 4 ms, and so allows 41.7 frames a second. */
const LOOPS = {
  "basic.forever": ["basic.forever(draw)", 41],
  "a frame handler": ["context.pushEventContext().registerFrameHandler(0, draw)", 49.5],
  "a loop of its own": ["while (true) { draw(); control.__screen.update() }", 50],
};

/** The library sends a picture only if it has been drawn on, so each one is a frame of the game. */
function framesASecond(hex) {
  const board = bootedShield(hex);
  let frames = 0;
  board.shield.onCommand = (command) => (frames += command === WRITE_PICTURE);
  board.advance(1000 * SECONDS);
  expect(board.problem).toBeUndefined();
  board.dispose();
  return frames / SECONDS;
}

test("shield games on the virtual V2, in its own time", async () => {
  const starCatcher = await compile(readExamples()["shield-game"], { board: "V2" });
  report("Star catcher", framesASecond(starCatcher), "frames a second", { atLeast: 40 });
  for (const [name, [loop, atLeast]] of Object.entries(LOOPS)) {
    const options = { board: "V2", dependencies: { "display-shield": "*" } };
    const crowd = await compile({ "main.ts": CROWD + loop }, options);
    report(`a full background and 20 sprites, in ${name}`, framesASecond(crowd), "frames a second", {
      atLeast,
    });
  }
});
