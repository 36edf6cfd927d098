import { expect, test, vi } from "vitest";
import { Import } from "./import-files.js";

test("cancelling the pictures does not hide what was wrong with another file", async () => {
  vi.stubGlobal(
    "Worker",
    class extends EventTarget {
      terminate() {}
    },
  );
  const notices = { during: () => Promise.reject(AbortSignal.abort().reason), show: vi.fn() };
  await new Import([new File([], "a.jres"), new File(["1"], "b.png")], {}, {}, notices).run();
  expect(notices.show).toHaveBeenLastCalledWith({ kind: "error", text: "a.jres: It is empty." });
});
