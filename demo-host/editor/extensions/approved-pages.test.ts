import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { ApprovedPages } from "./approved-pages.js";

const FIXTURE = readFileSync(new URL("fixtures/approved-pages-v1.json", import.meta.url), "utf8").trim();
const ROBOT = { url: "https://example.com/robot/", title: "Robot" };
const storageWith = (text) => ({ getItem: () => text, setItem: (_key, value) => (text = value) });

test("version 1 opens whole, and is what is written", () => {
  expect(new ApprovedPages(storageWith(FIXTURE)).list).toEqual([ROBOT]);
  const storage = storageWith(null);
  new ApprovedPages(storage).add(ROBOT);
  expect(storage.getItem()).toBe(FIXTURE);
});

test("an approval that one tab takes back goes in the other", () => {
  const storage = storageWith(FIXTURE);
  const [one, other] = [new ApprovedPages(storage), new ApprovedPages(storage)];
  const heard = vi.fn();
  other.events.on("revoke", heard);
  one.revoke(ROBOT.url);
  other.readAgain();
  expect([other.has(ROBOT.url), heard.mock.calls]).toEqual([false, [[ROBOT.url]]]);
});

test.each([FIXTURE.replace('"version":1', '"version":2'), "{"])(
  "%s approves nothing, and is left alone",
  (text) => {
    const storage = storageWith(text);
    const pages = new ApprovedPages(storage);
    expect(pages.list).toEqual([]);
    pages.add(ROBOT);
    expect([pages.has(ROBOT.url), storage.getItem()]).toEqual([true, text]);
  },
);
