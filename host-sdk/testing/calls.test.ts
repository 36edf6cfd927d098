import { setMaxListeners } from "node:events";
import { expect, test } from "vitest";
import { testEditor } from "./index.js";

const codeOf = (call) =>
  call.then(
    () => "ok",
    ({ code }) => code,
  );

test("the client's calls time out, can be cancelled, and are limited in number", async () => {
  let question;
  const { editor } = await testEditor({
    name: "robot",
    permissions: { readUserCode: "ask" },
    askPermission: ({ signal }) => new Promise(() => (question = signal)),
  });
  expect(await codeOf(editor.userCode({ timeout: 50 }))).toBe("timeout");
  await expect.poll(() => question.aborted).toBe(true);
  const controller = new AbortController();
  setMaxListeners(257, controller.signal);
  const calls = Array.from({ length: 257 }, () => codeOf(editor.userCode({ signal: controller.signal })));
  await calls[256];
  controller.abort();
  expect(await Promise.all(calls)).toEqual([...Array(256).fill("cancelled"), "limit"]);
});
