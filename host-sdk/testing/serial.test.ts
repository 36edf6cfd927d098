import { expect, test } from "vitest";
import { testEditor } from "./index.js";

const written = (serialWrites, count) => expect.poll(() => serialWrites, { interval: 1 }).toHaveLength(count);

test("lines come whole, source by source, without padding", async () => {
  const { editor, pushSerial } = await testEditor({ name: "ext" });
  const lines = [];
  await editor.onSerialLine(({ source, data }) => lines.push(`${source} ${data}`));
  for (const chunk of ["\0x:", { source: "other", data: "y:1   \r" }, "2\r", "\n\nz:"])
    await pushSerial(chunk);
  await pushSerial({ data: "x:3\n", startsRun: true });
  expect(lines).toEqual(["other y:1", "board x:2", "board x:3"]);
});

test("questions are asked in turn, and each gets its own reply", async () => {
  const { editor, pushSerial, serialWrites } = await testEditor({ name: "ext" });
  const replies = Promise.all([editor.askSerial("6*7\r"), editor.askSerial("temp?", { reply: /^t=/g })]);
  await written(serialWrites, 1);
  await pushSerial(">>> 6*7\r\n42\r\n");
  await written(serialWrites, 2);
  await pushSerial("light=5\nt=21\n");
  expect([await replies, serialWrites]).toEqual([
    ["42", "t=21"],
    ["6*7\r", "temp?\n"],
  ]);
});

test("a question ends with its time or its signal", async () => {
  const { editor, serialWrites } = await testEditor({ name: "ext" });
  await expect(editor.askSerial("a", { timeout: 5 })).rejects.toMatchObject({ code: "timeout" });
  const asking = new AbortController();
  const failure = editor.askSerial("b", { signal: asking.signal }).catch((error) => error);
  await written(serialWrites, 2);
  asking.abort();
  expect(await failure).toMatchObject({ name: "MakeDockError", code: "cancelled" });
});
