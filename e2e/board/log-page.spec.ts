import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readLog } from "../../extensions/chart/model/serial/index.js";
import { VirtualMicrobit } from "../../dist/virtual-device.js";
import { memoryOf, preload } from "../support/boards.js";
import { expectAccessible } from "../support/browser/axe.js";
import { expect, saved, test } from "../support/browser/test.js";
import { compile } from "../support/compiler/compile.js";

const MARKUP = "--!><script>document.title=1</script></plaintext>";
const ROWS = [
  ["t (°C)", "note"],
  ["21.5", MARKUP],
  ["22", "thé"],
];

/** The file on the drive of a virtual V2 that has logged the rows. */
async function loggedFile() {
  const main = `datalogger.includeTimestamp(FlashLogTimeStampFormat.None)
    for (const row of ${JSON.stringify(ROWS.slice(1))})
      datalogger.log(datalogger.createCV("t (°C)", row[0]), datalogger.createCV("note", row[1]))`;
  const hex = await compile({ "main.ts": main }, { board: "V2", dependencies: { datalogger: "*" } });
  const virtual = new VirtualMicrobit({ version: "V2", clock: "virtual" });
  preload(virtual, memoryOf("V2", hex));
  virtual.reset();
  virtual.advance(3000);
  const file = virtual.dataLog;
  virtual.dispose();
  return file;
}

test("MY_DATA.HTM shows, saves and copies its rows from the disk, with no request @slow", async ({
  page,
  context,
}, info) => {
  const path = info.outputPath("MY_DATA.HTM");
  writeFileSync(path, await loggedFile());
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(pathToFileURL(path).href);

  await expect(page.locator("th, td")).toHaveText(ROWS.flat());
  await expect(page).toHaveTitle("micro:bit data log");
  expect(requests).toEqual([page.url()]);
  const lines = (separator) => ROWS.map((row) => `${row.join(separator)}\n`).join("");
  const { name, data } = await saved(page, () => page.getByRole("button", { name: "Download" }).click());
  expect([name, String(data)]).toEqual(["microbit.csv", `\uFEFF${lines(",")}`]);
  await page.getByRole("button", { name: "Copy" }).click();
  await expect(page.getByRole("status")).toContainText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(lines("\t"));

  const { samples } = await readLog(Buffer.from(await page.content()));
  expect(samples.map(({ series, value }) => `${series} ${value}`)).toEqual(["t (°C) 21.5", "t (°C) 22"]);
  await expectAccessible(page, "log-page");
});
