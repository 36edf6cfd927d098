import { expect, test } from "vitest";
import { PLAIN_PROJECT, rawPage } from "../../../e2e/support/raw-page.js";
import { MakeDockError } from "../../../protocol/errors.js";

test.each([
  ["a forged extId", ["extwritecode", { code: "intruder" }, { extId: "other" }], { code: "denied" }],
  ["a write without a body", ["extwritecode"], { code: "invalid" }],
  ["a write with one bad field", ["extwritecode", { code: "fine", json: 5 }], { code: "invalid" }],
  ["an unknown action", ["extwrite"], { code: "unsupported" }],
  ["an event as a request", ["extconsole", { data: "forged" }], { code: "unsupported" }],
  [
    "an oversized write",
    ["extwritecode", { code: "x".repeat(2 ** 24 + 1) }],
    { code: "limit", error: expect.stringContaining("16 MiB") },
  ],
])("%s is refused, and changes nothing", async (_name, request, refusal) => {
  const { page, project } = rawPage();
  expect(await page.ask(...request)).toMatchObject({ success: false, ...refusal });
  expect([page.received.length, await project.files()]).toEqual([1, PLAIN_PROJECT]);
});

test("the welcome holds only the small part of a target", async () => {
  const runtime = { palette: ["#000000"] };
  const { page } = rawPage({
    target: { id: "arcade", bundledpkgs: {}, runtime: { ...runtime, mathBlocks: true } },
  });
  expect((await page.ask("extinit")).target).toEqual({ id: "arcade", runtime });
});

test("a page at its limit of requests can still write and cancel", async () => {
  const { page } = rawPage({
    permissions: { readUserCode: "ask" },
    askPermission: () => new Promise(() => {}),
  });
  const [first] = Array.from({ length: 256 }, (_, n) =>
    page.ask("extusercode", undefined, { id: `held ${n}` }),
  );
  expect((await page.ask("extreadcode")).code).toBe("limit");
  expect((await page.ask("extwritecode", { code: "" })).success).toBe(true);
  await page.ask("extcancel", { id: "held 0" });
  expect((await first).code).toBe("cancelled");
  expect((await page.ask("extreadcode")).success).toBe(true);
});

test("closing withdraws the page's questions, and nothing more is sent", async () => {
  let question;
  const askPermission = ({ signal }) => new Promise(() => (question = signal));
  const { page, session } = rawPage({ permissions: { readUserCode: "ask" }, askPermission });
  void page.ask("extusercode");
  page.takeEvents();
  session.close();
  await expect.poll(() => question.aborted).toBe(true);
  page.announceState();
  expect(page.received).toEqual([]);
});

test("as MakeCode, it ignores newer actions and conflicts, and passes on only a board's output", async () => {
  const { page, session, project } = rawPage({ imitatesMakeCode: true });
  void page.ask("extsavefile", { name: "a", data: "" });
  await page.ask("extwritecode", { json: "new", expectedJson: "not what is there" });
  await page.ask("extdatastream", { serial: false });
  expect([page.received.length, (await project.files())["ext.json"]]).toEqual([2, "new"]);
  for (const sim of [true, false]) session.pushSerial({ source: "a", sim, data: "x", time: 1 });
  page.announceState();
  expect(page.takeEvents()).toEqual([["extconsole", { source: "a", sim: false, data: "x" }]]);
});

test("a page whose flash did not compile is told when the project changes", async () => {
  const { page, project } = rawPage({
    files: { "main.ts": "mistake()" },
    device: { status: { state: "connected" }, flash() {} },
    builder: { build: () => Promise.reject(new MakeDockError("build-failed", "It does not compile.")) },
    permissions: { flash: "allow" },
  });
  expect((await page.ask("extflash")).code).toBe("build-failed");
  await project.update(() => ({ "main.ts": "mended()" }));
  expect(page.takeEvents().at(-1)).toEqual(["extprogramchanged", undefined]);
});
