import { expect, onTestFinished, test } from "vitest";
import { micropythonHex } from "../../../e2e/support/boards.js";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { realFirmware } from "../../../e2e/support/firmware.js";
import { openBoard } from "../../../e2e/support/virtual-board.js";
import { BoardCheck } from "./board-check.js";
import { reportOf } from "./report.js";

const built = new Map();
const builder = {
  build(files, { board }) {
    const key = JSON.stringify([files, board]);
    if (!built.has(key)) built.set(key, compile(files, { board }));
    return built.get(key);
  },
};

/** Runs the check as on a real board. `hand` is the user, who is told what the check asks at each change. */
async function check(version, hand, microPython = undefined) {
  const { virtual, board } = await openBoard({ version });
  const running = new BoardCheck({
    device: board,
    builder,
    microPython: microPython && (async () => microPython),
  });
  // The board's time also passes while the check waits for it.
  const timer = setInterval(() => running.trial.progress && virtual.advance(10), 1);
  onTestFinished(() => clearInterval(timer));
  running.onChange = () => hand({ check: running, virtual, board, ...running.trial });
  await running.run();
  return { states: running.outcomes.map(({ state }) => state), report: reportOf(running, "A browser") };
}

function obey({ request, progress, virtual, board }) {
  if (request.startsWith("Unplug") && progress?.fraction > 0.1) virtual.unplug();
  if (!request.startsWith("Plug")) return;
  virtual.plugIn();
  void board.connect();
}

test.each([
  ["V1", "9900", micropythonHex],
  ["V2", "9904", () => realFirmware("micropython-v2")],
])("a sound %s passes every step, and its report says what it is", async (version, id, firmware) => {
  const microPython = await firmware();
  const { states, report } = await check(version, obey, microPython);
  expect(states, report).toEqual(
    Array(10)
      .fill("passed")
      .with(7, microPython ? "passed" : "skipped")
      .with(9, version === "V2" ? "passed" : "skipped"),
  );
  expect(report).toContain(
    `Board: micro:bit ${version}, id ${id}\nInterface firmware: DAPLink 0257\nUSB transfers: bulk\nBrowser: A browser`,
  );
  expect(report).toMatch(
    /PASSED {2}Flash it again, unchanged \(\d+ ms\)\n +[01] pages? in \d+ ms \(partial\)/,
  );
});

test("a failure is reported with its cause, the check goes on, and it can be stopped", async () => {
  const { states, report } = await check("V1", ({ check, virtual }) => {
    const step = check.outcomes.findIndex(({ state }) => state === "running");
    virtual.probe.port.accessesToFail = step === 2 ? Infinity : 0;
    if (step === 4) check.stop();
  });
  expect(states).toEqual(["passed", "passed", "failed", "passed", ...Array(6).fill("skipped")]);
  expect(report).toMatch(
    /Result: 3 passed, 1 failed, 6 skipped[^]*\(stream\)\n +The debug port kept failing/,
  );
});

test("without a board nothing else is tried", async () => {
  const { states, report } = await check(
    "V1",
    ({ virtual, board }) => (virtual.unplug(), void board.close()),
  );
  expect(states).toEqual(["failed", ...Array(9).fill("skipped")]);
  expect(report).toMatch(/Board: none was connected[^]*unplugged.*\(disconnected\)/);
});
