import { HexTemplate } from "../../extensions/filesystem/model/hex-template.js";
import { readMicroPythonHex } from "../../extensions/filesystem/model/micropython-hex.js";
import { memoryOf, micropythonHex } from "../../scripts/testing/boards.js";
import { test } from "../support/test.js";
import { report } from "./report.js";

const WORKER = `import { VirtualMicrobit } from "/dist/virtual-device.js";
onmessage = ({ data: { flash, uicr } }) => {
  const board = new VirtualMicrobit({ clock: "virtual" });
  board.flash.set(flash);
  board.uicr.set(uicr);
  board.reset();
  board.advance(1000);
  const start = performance.now();
  for (let step = 0; step < 625; step++) board.advance(8);
  postMessage(5000 / (performance.now() - start));
};`;

test("the virtual board, in a worker", async ({ page, site }) => {
  site.add("/board-worker.js", WORKER);
  await page.goto(`${site.page}/editor.html`);
  const template = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares);
  const speedOf = (script) =>
    page.evaluate(
      (memory) =>
        new Promise((resolve) => {
          const worker = new Worker("/board-worker.js", { type: "module" });
          worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
          worker.postMessage(memory);
        }),
      memoryOf("V1", template.build([{ name: "main.py", data: Buffer.from(script) }])),
    );
  report("a busy Python loop", await speedOf("n = 0\nwhile True: n = (n * 3 + 1) % 1000"), "× real time", {
    atLeast: 1,
  });
  report("idle at the prompt", 100 / (await speedOf("")), "% of a core");
});
