import fc from "fast-check";
import { expect, test } from "vitest";
import { LineLabels } from "./line-labels.js";

test("each line gets one label, wherever it is cut and whatever another source prints", () => {
  const text = "x:1\r\n\r\ny:2\n>>> ";
  fc.assert(
    fc.property(fc.nat(text.length), (cut) => {
      const labels = new LineLabels();
      const start = labels.apply(text.slice(0, cut), "board", "board 1");
      expect(labels.apply("other", "simulator")).toBe("other");
      expect(start + labels.apply(text.slice(cut), "board", "board 1")).toBe(
        "[board 1] x:1\r\n\r\n[board 1] y:2\n[board 1] >>> ",
      );
    }),
  );
});
