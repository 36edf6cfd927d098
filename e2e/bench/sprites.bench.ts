import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { DEFAULT_PALETTE } from "../../extensions/sdk/common/palette.js";
import { generate } from "../../extensions/sprite-editor/model/bitmap.js";
import { withArtworks } from "../../extensions/sprite-editor/model/sprites.js";
import { spritesFormat } from "../../extensions/sprite-editor/model/stored-sprites.js";
import { makedock } from "../support/command.js";
import { pageOf } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";
import { memoryOf, timed } from "./measure.js";
import { median, percentile, report } from "./report.js";

function project(count, side) {
  const artworks = Array.from({ length: count }, (_, index) => ({
    name: `s${index}`,
    tags: [],
    frames: [generate({ width: side, height: side }, (x, y) => (x * y === index + 7 ? 1 : 0))],
  }));
  const { data } = spritesFormat.write(withArtworks({ sprites: [], foreign: {} }, artworks), {
    target: { id: "microbit" },
  });
  return { files: { "ext.json": JSON.stringify({ format: spritesFormat.name, version: 1, data }) } };
}

async function open(embed, page, options) {
  const frame = await embed(pageOf("sprite-editor"), options);
  await frame.getByRole("application").waitFor();
  await page.evaluate(() => window.stopObserving());
  return frame;
}

/** The time from each pointer event to its pixels being on the canvas. The tool is chosen by its key. */
function paintTimes(frame, tool, strokes) {
  return frame.getByRole("application").evaluate(
    async (canvas, [tool, strokes]) => {
      const stage = canvas.getRootNode().host;
      const { x, y, width, height } = canvas.getBoundingClientRect();
      const times = [];
      for (let stroke = 0; stroke < strokes; stroke++) {
        for (const key of [tool, String(2 + (stroke % 7))])
          dispatchEvent(new KeyboardEvent("keydown", { key }));
        const types = tool === "f" ? ["down", "up"] : ["down", "move", "move", "move", "up"];
        for (const [step, type] of types.entries()) {
          await new Promise(requestAnimationFrame);
          const start = performance.now();
          const place = {
            clientX: x + width / 2 + 200 * Math.sin(stroke + step),
            clientY: y + height / 2 + 200 * Math.cos(3 * stroke + step),
          };
          canvas.dispatchEvent(new PointerEvent(`pointer${type}`, { pointerId: 1, ...place }));
          await stage.getRootNode().host.updateComplete;
          await stage.updateComplete;
          canvas.getContext("2d").getImageData(0, 0, 1, 1);
          times.push(performance.now() - start);
        }
      }
      return times;
    },
    [tool, strokes],
  );
}

test("the sprite editor", async ({ embed, page }) => {
  const large = await open(embed, page, project(1, 512));
  report("a fill at 512 × 512, 95th percentile", percentile(await paintTimes(large, "f", 150), 95), "ms", {
    atMost: 16,
  });
  const before = await memoryOf(large);
  report("a stroke at 512 × 512, 95th percentile", percentile(await paintTimes(large, "p", 150), 95), "ms", {
    atMost: 16,
  });
  report("memory after 300 such edits", (await memoryOf(large)) / before, "× that after 150", {
    atMost: 1.2,
  });

  const few = median(await paintTimes(await open(embed, page, project(1, 16)), "p", 40));
  const many = await open(embed, page, project(1000, 16));
  report("opening 1,000 sprites", await many.evaluate(() => new Promise(requestAnimationFrame)), "ms", {
    atMost: 1000,
  });
  report(
    "drawing among 1,000 sprites",
    median(await paintTimes(many, "p", 40)) / few,
    "× the time with one",
    { atMost: 1.25 },
  );
});

test("buildsprites", async () => {
  const { PXT_INSTALL, SPRITE_SHEETS } = process.env;
  test.skip(!PXT_INSTALL || !SPRITE_SHEETS, "Needs PXT_INSTALL and SPRITE_SHEETS: see docs/performance.md.");
  const folder = join(PXT_INSTALL, "makedock-bench");
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "pxt.json"),
    JSON.stringify({ name: "bench", dependencies: {}, files: [], palette: DEFAULT_PALETTE }),
  );
  const args = ["buildsprites", resolve(SPRITE_SHEETS)];
  const pxt = `require(${JSON.stringify(resolve(PXT_INSTALL, "node_modules/pxt-core/built/pxt.js"))}).mainCli(${JSON.stringify(resolve(PXT_INSTALL, "node_modules/pxt-arcade"))}, ${JSON.stringify(args)})`;
  const ratios = [];
  for (let round = 0; round < 9; round++) {
    const ours = await timed(() => expect(makedock(args, folder).status).toBe(0));
    ratios.push(
      ours /
        (await timed(() =>
          expect(
            spawnSync(process.execPath, ["-e", pxt], { cwd: folder, encoding: "utf8" }).stdout,
          ).toContain("save "),
        )),
    );
  }
  rmSync(folder, { recursive: true });
  report("buildsprites, as a whole process", median(ratios), "× pxt's time", { atMost: 0.3 });
});
