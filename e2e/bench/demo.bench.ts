import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { memoryFolder, memoryPackages, resolvePackage } from "../../dist/project.js";
import { makedock, scratchFolder, startDev } from "../support/command.js";
import { demoOn } from "../support/browser/demo.js";
import { expect, test } from "../support/browser/test.js";
import { timed } from "./measure.js";
import { median, report } from "./report.js";

test("from saving a source file to the reloaded extension", async ({ page }) => {
  const { path, remove } = scratchFolder();
  const folder = join(path, "bench");
  makedock(["create", folder]);
  const dev = await startDev([folder]);
  try {
    await page.goto(dev.url);
    await page.getByText("Running").waitFor();
    const source = readFileSync(join(folder, "src/main.ts"), "utf8");
    const times = [];
    for (let edit = 0; edit < 7; edit++) {
      times.push(
        await timed(() => {
          writeFileSync(join(folder, "src/main.ts"), source.replace("What should", `Edit ${edit}`));
          return expect
            .poll(
              () =>
                demoOn(page)
                  .extension("bench")
                  .getByText(`Edit ${edit}`)
                  .isVisible()
                  .catch(() => false),
              { intervals: [10] },
            )
            .toBe(true);
        }),
      );
    }
    report("reload, median", median(times), "ms", { atMost: 1000 });
  } finally {
    dev.stop();
    remove();
  }
});

test("resolving packages", async () => {
  const config = (index, count) => {
    const dependencies = Object.fromEntries(
      [1, 2, 3].filter((step) => index + step < count).map((step) => [`p${index + step}`, "*"]),
    );
    return {
      "pxt.json": JSON.stringify({ dependencies, files: ["a.ts"], yotta: { config: { [`k${index}`]: 1 } } }),
      "a.ts": "",
    };
  };
  async function timeFor(count) {
    const source = memoryPackages(
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`p${index}`, config(index, count)])),
    );
    const times = [];
    for (let round = 0; round < 7; round++) {
      times.push(
        await timed(async () =>
          expect(
            (await resolvePackage(memoryFolder(config(-1, count)), { source })).dependencies,
          ).toHaveLength(count),
        ),
      );
    }
    return median(times);
  }
  const [many, few] = [await timeFor(10_000), await timeFor(1000)];
  report("1,000 packages", few, "ms");
  report("10,000 packages", many / few, "× that time", { atMost: 15 });
});
