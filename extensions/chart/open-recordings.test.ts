import { expect, test, vi } from "vitest";
import { OpenRecordings } from "./open-recordings.js";

test("cancelling one file does not hide the failure of the one before", async () => {
  const during = vi
    .fn()
    .mockRejectedValueOnce(new Error("It is damaged."))
    .mockRejectedValueOnce(AbortSignal.abort().reason);
  const show = vi.fn();
  const files = ["a.csv", "b.csv", "c.csv"].map((name) => new File(["1"], name));
  await new OpenRecordings({}, { during, show }).open(files);
  expect(during).toHaveBeenCalledTimes(2);
  expect(show).toHaveBeenLastCalledWith({ kind: "error", text: "a.csv: It is damaged." });
});
