import { readFileSync } from "node:fs";
import { importProject } from "../support/browser/embedder.js";
import { expect, test } from "../support/browser/test.js";

const FORMAT_1 = JSON.parse(readFileSync("e2e/host/fixtures/project-store-v1.json", "utf8"));

async function openStore(page, site, rows = undefined) {
  await page.goto(`${site.page}/editor.html`);
  await importProject(page);
  await page.evaluate(async (rows) => {
    if (rows) {
      const request = indexedDB.open("makedock", 1);
      request.onupgradeneeded = () => {
        for (const [name, entries] of Object.entries(rows)) {
          const table = request.result.createObjectStore(name);
          for (const [key, value] of entries) table.put(value, key);
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    }
    window.store = await window.makedockProject.ProjectStore.open();
  }, rows);
}

const filesOf = (page, id) => page.evaluate(async (id) => (await window.store.get(id)).files(), id);

test("format 1 opens whole; a newer or damaged project is reported", async ({ page, site }) => {
  const [[, record]] = FORMAT_1.projects;
  await openStore(page, site, {
    ...FORMAT_1,
    projects: [...FORMAT_1.projects, ["newer", { ...record, version: 2 }], ["damaged", record]],
  });
  expect(await filesOf(page, "p1")).toEqual({ "pxt.json": '{"name":"Première"}', "main.ts": "let a = 1\n" });
  await expect(filesOf(page, "newer")).rejects.toThrow("newer MakeDock");
  await expect(filesOf(page, "damaged")).rejects.toThrow("damaged");
});

test("a reload in the middle of saving loses nothing that was acknowledged, and tears nothing", async ({
  page,
  site,
}) => {
  await openStore(page, site, FORMAT_1);
  for (let round = 0; round < 5; round++) {
    const acknowledged = await page.evaluate(async () => {
      const project = await window.store.get("p1");
      const count = (files) => Number(files.a ?? 0);
      const step = () =>
        project.update((files) => ({
          a: String(count(files) + 1),
          b: String(count(files) + 1).padEnd(200_000),
        }));
      await step();
      const done = count(await project.files());
      for (let more = 0; more < 50; more++) step().catch(() => {});
      return done;
    });
    await openStore(page, site);
    const { a, b } = await filesOf(page, "p1");
    expect([Number(a) >= acknowledged, b.trim()]).toEqual([true, a]);
  }
});

test("full storage refuses a write whole, and says so", async ({ page, site, context }) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin: site.page, quotaSize: 1_000_000 });
  await openStore(page, site, FORMAT_1);
  const refusal = await page.evaluate(async () => {
    const noise = Array.from({ length: 300_000 }, Math.random).join();
    return (await window.store.get("p1"))
      .update(() => ({ "main.ts": "changed", noise }))
      .catch(({ code, message }) => ({ code, message }));
  });
  expect(refusal).toEqual({ code: "storage", message: expect.stringContaining("storage is full") });
  expect((await filesOf(page, "p1"))["main.ts"]).toBe("let a = 1\n");
});
