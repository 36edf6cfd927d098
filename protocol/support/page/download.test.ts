import { expect, test } from "vitest";
import { safeFileName } from "./download.js";

test.each([
  ["Zoë's data.csv", "Zoë's data.csv"],
  ["../a.csv", "_a.csv"],
  ["C:\\x\n.txt. ", "C__x_.txt"],
  ["photo\u202Egnp.exe", "photo_gnp.exe"],
  [" .. ", "download"],
])("%j is saved as %j", (name, saved) => {
  expect(safeFileName(name)).toBe(saved);
});
