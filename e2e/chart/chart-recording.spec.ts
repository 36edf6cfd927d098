import { readFileSync } from "node:fs";
import { exported, openChart, press, print } from "../support/browser/chart.js";
import { chartIsListening, legendOf } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";

/** Tests run in private windows, where Chromium gives a cross-site frame no storage. */
const WITH_STORAGE = { sameOrigin: true };

async function reload(frame) {
  await Promise.all([
    frame.waitForNavigation(),
    frame.evaluate(() => void setTimeout(() => location.reload())),
  ]);
  await chartIsListening(frame);
}

/** The exported rows, without the wall clock. */
async function rowsOf(page, frame) {
  const lines = String((await exported(page, frame, "CSV")).data)
    .trim()
    .split("\r\n");
  return lines.map((line) => line.split(",").toSpliced(1, 1).join());
}

test("the run shows from its start, and survives reloads with no point twice", async ({ embed, page }) => {
  const start = Date.now() - 60_000;
  await openChart(embed, WITH_STORAGE);
  const url = await page.evaluate(() => (window.frame.dispose(), window.frame.url));
  await print(page, "a,b\n1,10\n", start);
  await print(page, "2,2", start + 1000);
  await page.evaluate((url) => void window.host.load({ name: "ext", url, container: document.body }), url);
  let frame = await (await page.waitForSelector("iframe")).contentFrame();
  await expect(frame.getByText("2 samples")).toBeVisible();

  await reload(frame);
  await print(page, "0\n3,3", start + 1000);
  await expect(frame.getByText("4 samples")).toBeVisible();
  await frame.getByRole("img").press("m");
  await frame.getByLabel("Name").fill("Lid off");
  await press(frame, "Save");
  await frame.getByRole("button", { name: "Lid off" }).waitFor();
  // The editor is reloaded, and the rest of that line is lost with it.
  frame = await openChart(embed, WITH_STORAGE);
  await print(page, ",99\n4,40\n", start + 3000);
  await expect(frame.getByText("6 samples")).toBeVisible();
  await reload(frame);
  expect(await rowsOf(page, frame)).toEqual([
    "time (s),data.a,data.b,# mark,# new run",
    "0,1,10,,",
    "1,,,Lid off,no",
    "1,2,20,,",
    "3,4,40,,",
  ]);

  await press(frame, "Clear the recording");
  await expect(frame.getByRole("dialog")).toContainText("6 samples");
  await press(frame, "Clear");
  await reload(frame);
  await print(page, "5,50\n", start + 4000);
  await expect(frame.getByText("2 samples")).toBeVisible();
  expect(await rowsOf(page, frame)).toEqual(["time (s),data.a,data.b", "0,5,50"]);
});

test("a restart after the user's last mark still starts a run after a reload", async ({ embed, page }) => {
  const frame = await openChart(embed, WITH_STORAGE);
  await print(page, "millis:100,x:1\nmillis:200,x:2\n");
  await frame.getByRole("img").press("m");
  await press(frame, "Save");
  await print(page, "millis:50,x:3\n");
  const marks = frame.getByTitle("Rename, move or delete");
  await expect(marks).toHaveText([/Mark/, /Run 2/]);
  await reload(frame);
  await expect(marks).toHaveText([/Mark/, /Run 2/]);
});

test("a closed tab's recording, stored in version 1, can be opened and deleted", async ({ embed }) => {
  const frame = await openChart(embed, WITH_STORAGE);
  await frame.evaluate(
    async ({ head, output }) => {
      const request = indexedDB.open("makedock-chart");
      await new Promise((resolve) => (request.onsuccess = resolve));
      const transaction = request.result.transaction(["recordings", "output"], "readwrite");
      transaction.objectStore("recordings").put(head);
      for (const [order, entries] of output) transaction.objectStore("output").put(entries, [head.id, order]);
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    JSON.parse(readFileSync("extensions/chart/model/fixtures/recording-v1.json", "utf8")),
  );
  await reload(frame);
  await press(frame, "Earlier recordings");
  await press(frame, /^\d+ \w+ 202/);
  await expect(legendOf(frame, "data.light")).toHaveText(["220", "200", "220", "210"]);
  await expect(frame.getByRole("button", { name: "Lid off 30.00 s" })).toBeVisible();
  await press(frame, "Earlier recordings");
  await press(frame, /^Delete \d/);
  await press(frame, "Delete");
  await expect(frame.getByRole("button", { name: "Earlier recordings" })).toBeHidden();
});

test("where the disk is full, the chart says so, and leaving is asked about", async ({ embed, page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full.", "QuotaExceededError");
    };
  });
  const frame = await openChart(embed, WITH_STORAGE);
  await print(page, "x:1\n");
  await expect(frame.getByText(/Export to keep this recording.*The disk is full/)).toBeVisible();
  const asks = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await expect.poll(asks).toBe(true);
  await exported(page, frame, "CSV");
  await expect.poll(asks).toBe(false);
});

test("a frame without storage gets its run back from the editor", async ({ embed, page }) => {
  await page.addInitScript(() => (IDBFactory.prototype.open = undefined));
  const frame = await openChart(embed);
  await print(page, "x:1\nx:2\n");
  await reload(frame);
  await expect(legendOf(frame, "x")).toHaveText(["2", "1", "2", "1.5"]);
  await expect(frame.getByText(/Export to keep this recording.*no storage/)).toBeVisible();
  const asks = () => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  expect(await asks()).toBe(false);
  await legendOf(frame, "x").first().click();
  await expect.poll(asks).toBe(true);
});
