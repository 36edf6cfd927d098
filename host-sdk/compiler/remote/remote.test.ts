import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler } from "../../../e2e/support/compiler/node-compiler.js";
import { runningBoard } from "../../../e2e/support/running-board.js";

const robot = {
  ...library(
    "robot",
    `namespace robot {
      //% shim=IRV2::irCode
      function irCode(): number {
        return 0;
      }
      export function key() { return irCode() }
    }`,
    { files: ["robot.ts", "remote.cpp"] },
  ),
  "remote.cpp": '#include "pxt.h"\nnamespace IRV2 {\n//%\nint irCode() { return 1; }\n}\n',
};
// The virtual board takes a wire on its large pins alone.
const ours = readFileSync(new URL("package/remote.ts", import.meta.url), "utf8");
const onP2 = { "remote.ts": ours.replace("DigitalPin.P16", "DigitalPin.P2") };
const compiler = await nodeCompiler({ packages: { robot, "offline-remote": onP2 } });

const project = (...more) => ({
  "pxt.json": JSON.stringify({
    name: "test",
    dependencies: Object.fromEntries(["core", "radio", "robot", ...more].map((name) => [name, "*"])),
    files: ["main.ts"],
  }),
  "main.ts": `serial.writeLine("ready")
    while (true) {
      const key = robot.key()
      if (key) serial.writeLine("" + key)
      basic.pause(0)
    }`,
});

/** The lengths of the bursts and of the silences after them, in milliseconds. */
const REPEAT = [9, 2.25, 0.56, 96];
const frame = (address, key) => [
  ...[9, 4.5],
  ...[address, ~address, key, ~key].flatMap((byte) =>
    Array.from({ length: 8 }, (_, bit) => [0.56, (byte >> bit) & 1 ? 1.69 : 0.565]).flat(),
  ),
  ...[0.56, 40],
];

test.each(["V1", "V2"])("a robot's remote is read without its C++ on a %s", async (version) => {
  const remarks = [];
  const onProblem = ({ message }) => remarks.push(message);
  const board = runningBoard(await compiler.build(project(), { board: version, onProblem }), { version });
  expect(remarks).toEqual([
    expect.stringMatching(/C\+\+ of robot/),
    expect.stringMatching(/infrared remote/),
  ]);

  /** A receiver lengthens each burst, and shortens the silence by as much. */
  function receive(times, stretch = 0) {
    for (const [index, time] of times.entries()) {
      board.virtual.setPin("P2", index % 2 === 0 ? 0 : 1023);
      board.virtual.advance(time + (index % 2 === 0 ? stretch : -stretch));
    }
  }
  board.virtual.setPin("P2", 1023);
  expect(board.nextLine()).toBe("ready");
  board.virtual.advance(30);
  receive([...frame(0, 0x1a), ...REPEAT.with(3, 30)]);
  receive(frame(0xff, 0x80), 0.15);
  receive([0.3, 20]);
  receive([...frame(0, 0x11).slice(0, 31), 250]);
  receive(REPEAT);
  receive(frame(0, 0), -0.1);
  expect(board.lines().slice(1).map(Number)).toEqual([0xe51a, 0xe51a, 0x7f80, 0xff00]);

  // Whenever the board's own interrupts fall, each key is read.
  const keys = Array.from({ length: 10 }, (_, index) => index * 6);
  for (const key of keys) receive([...frame(0, key).slice(0, -1), 40 + key / 37]);
  const read = board
    .lines()
    .slice(5)
    .map((line) => Number(line) & 0xff);
  expect(read).toEqual(keys);
});

test("a project that asks for MakeCode's runtime gets the library's own C++", async () => {
  await expect(compiler.build(project("makecode-runtime"), { board: "V2" })).rejects.toThrow(/robot/);
});
