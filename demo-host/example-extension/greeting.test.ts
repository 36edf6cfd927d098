import { expect, test } from "vitest";
import { greetingCode, readGreeting } from "./greeting.js";

test("the text stays inside its string", () => {
  expect(greetingCode({ text: 'Say "hi"\n\u2028' })).toContain('"Say \\"hi\\"\\n\\u2028"');
});

test("damaged data is refused", () => {
  expect(readGreeting({ text: "Hi" })).toEqual({ text: "Hi" });
  expect(() => readGreeting(null)).toThrow("no text");
});
