import { afterEach, expect, test, vi } from "vitest";
import { Service } from "./service.js";

const HEX = ":020000040000FA\n:00000001FF";
const withoutCors = () => Promise.reject(new TypeError("Failed to fetch"));
const status = (code) => async () => new Response("", { status: code });
const json = (value) => async () => Response.json(value);

afterEach(() => void vi.useRealTimers().unstubAllGlobals());

/** Asks for a runtime from a `fetch` that gives these answers to each look at the report, and the last for ever. */
async function askForRuntime(firstLook, reports) {
  vi.useFakeTimers({ now: 0, toFake: ["setTimeout", "clearTimeout", "Date"] });
  const looks = [];
  vi.stubGlobal("fetch", ({ pathname }) => {
    if (pathname === "/clientconfig") return json({ primaryCdnUrl: "http://127.0.0.1" })();
    if (pathname === "/compile/extension") return json({ hex: "http://127.0.0.1/compile/a.hex" })();
    if (pathname.endsWith(".hex")) return looks.length > 0 ? Promise.resolve(new Response(HEX)) : firstLook();
    return (reports[looks.push(Date.now()) - 1] ?? reports.at(-1))();
  });
  const service = new Service(new URL("http://127.0.0.1/"), async () => {}, new AbortController().signal);
  let outcome;
  void service.runtime({ sha: "a", compileData: "" }).then(
    (hex) => (outcome = hex),
    ({ message }) => (outcome = message),
  );
  while (!outcome) await new Promise(setImmediate).then(() => vi.advanceTimersToNextTimerAsync());
  return { outcome, looks };
}

test.each([
  ["a 503", status(503)],
  ["a 429", status(429)],
  ["a 404 without CORS headers", withoutCors],
])("after %s, a build is asked for and awaited at pxt's pace", async (_, failure) => {
  expect(await askForRuntime(failure, [failure, status(404), failure, json({ success: true })])).toEqual({
    outcome: HEX,
    looks: [0, 8000, 16_000, 24_000],
  });
});

test("after five minutes it gives up, and says what the server last did", async () => {
  const { outcome, looks } = await askForRuntime(status(404), [status(503)]);
  expect([outcome, looks.at(-1)]).toEqual([expect.stringMatching(/within 5 minutes.*error 503/), 296_000]);
});
