import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_ARRANGEMENTS, shareOf, withShare } from "./arrangement.js";
import { FIRST_LAYOUT, readLayout, writeLayout } from "./stored-layout.js";

const text = readFileSync(new URL("fixtures/layout-v1.json", import.meta.url), "utf8");

test("version 1 opens whole", () => {
  const { format, version, ...stored } = JSON.parse(text);
  const layout = readLayout(text);
  expect(layout).toMatchObject(stored);
  expect(layout.arrangements.blocks).toEqual(DEFAULT_ARRANGEMENTS.blocks);
  expect(readLayout(writeLayout(layout))).toEqual(layout);
});

test("what is damaged takes its usual value, and what is newer is not read", () => {
  for (const damaged of [null, "", "{", "7", "null"]) expect(readLayout(damaged)).toEqual(FIRST_LAYOUT);
  const { weights } = readLayout(text.replace('"left": 20', '"left": -1')).arrangements.text;
  expect([weights.left, weights.right]).toEqual([DEFAULT_ARRANGEMENTS.text.weights.left, 50]);
  expect(readLayout(text.replace('"version": 1', '"version": 2'))).toBeUndefined();
});

test("a divider moves only its two neighbours, and neither out of sight", () => {
  const pair = ["left", "middle"];
  const moved = withShare(DEFAULT_ARRANGEMENTS.text, pair, 5);
  expect(shareOf(moved, pair)).toBeCloseTo(0.88);
  expect(moved.weights.right).toBe(DEFAULT_ARRANGEMENTS.text.weights.right);
});
