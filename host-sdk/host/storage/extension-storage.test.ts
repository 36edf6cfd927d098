import { expect, onTestFinished, test, vi } from "vitest";
import { rawPage } from "../../../e2e/support/raw-page.js";

/** Makes each update of the project wait until the test calls it from the list. */
function holdUpdates(project) {
  const update = project.update.bind(project);
  const updates = [];
  project.update = (change) => new Promise((resolve) => updates.push(() => resolve(update(change))));
  return updates;
}

test("1,000 writes that wait for the store share one update, and each gets its own reply", async () => {
  const { page, project } = rawPage();
  const updates = holdUpdates(project);
  const write = (n) =>
    page.ask("extwritecode", { json: String(n), ...(n === 500 && { expectedJson: "other" }) });
  const replies = [write(0)];
  await expect.poll(() => updates.length).toBe(1);
  for (let n = 1; n < 1000; n++) replies.push(write(n));
  const read = page.ask("extreadcode");
  updates[0]();
  await expect.poll(() => updates.length).toBe(2);
  updates[1]();
  expect((await Promise.all(replies)).map(({ code = "ok" }) => code)).toEqual(
    Array(1000).fill("ok").with(500, "conflict"),
  );
  expect([(await read).resp, updates.length]).toEqual([{ json: "999" }, 2]);
});

test("an update that hangs fails in time, and cannot undo a later write", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { page, project } = rawPage();
  const updates = holdUpdates(project);
  const hung = page.ask("extwritecode", { json: "old" });
  await vi.advanceTimersByTimeAsync(9_000);
  expect((await hung).error).toContain("store did not answer");
  delete project.update;
  await page.ask("extwritecode", { json: "new" });
  updates[0]();
  expect((await page.ask("extreadcode")).resp).toEqual({ json: "new" });
});

test("a write that may not add its package is refused whole, and one beside it is stored", async () => {
  const { page } = rawPage({ permissions: { dependencies: "deny" } });
  const writes = [{ code: "a", dependencies: { neopixel: "*" } }, { json: "b" }];
  const replies = await Promise.all(writes.map((body) => page.ask("extwritecode", body)));
  expect(replies).toMatchObject([{ code: "denied" }, { success: true }]);
  expect((await page.ask("extreadcode")).resp).toEqual({ json: "b" });
});

test.each([
  ['{ "files": 5 }', "invalid", '"files" must be a list'],
  ['{ "dependencies": [] }', "invalid", '"dependencies" must be an object'],
  ['{ "makedock": { "version": 2 } }', "unsupported", "newer version"],
])("the config %s is reported, and not written over", async (config, code, cause) => {
  const { page, project } = rawPage({ files: { "pxt.json": config } });
  expect(await page.ask("extwritecode", { code: "a" })).toMatchObject({
    code,
    error: expect.stringContaining(cause),
  });
  expect(await project.files()).toEqual({ "pxt.json": config, "main.ts": "" });
});
