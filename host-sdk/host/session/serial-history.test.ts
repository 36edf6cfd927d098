import { expect, test } from "vitest";
import { LIMITS } from "../../../protocol/limits.js";
import { SerialHistory } from "./serial-history.js";

test("a long run loses its start and counts the loss, while other sources keep theirs", () => {
  const history = new SerialHistory();
  const data = "x".repeat(2 ** 20);
  history.add({ source: "simulator", data: "kept", time: 0 });
  for (let time = 0; time < 40; time++) history.add({ source: "board", data, time });
  const [simulator, { chunks, droppedChunks, droppedCharacters }] = history.runs();
  expect(simulator).toMatchObject({ chunks: [{ data: "kept" }], droppedChunks: 0 });
  expect(chunks.length * data.length).toBeLessThanOrEqual(LIMITS.replayBytes);
  expect([chunks[0].time, chunks.at(-1).time, droppedCharacters]).toEqual([
    droppedChunks,
    39,
    droppedChunks * data.length,
  ]);
  history.forget("board");
  expect([...history.runs()]).toEqual([simulator]);
});
