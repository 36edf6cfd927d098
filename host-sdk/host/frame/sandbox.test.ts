import { expect, test } from "vitest";
import { confine } from "./sandbox.js";

function attributesFor(grants) {
  const element = { setAttribute: (name, value) => (element[name] = value) };
  confine(element, grants);
  return [element.sandbox, element.allow];
}

test("a frame gets MakeCode's sandbox and its grants, and an unknown grant is refused", () => {
  expect(attributesFor([])).toEqual(["allow-same-origin allow-scripts", "gamepad"]);
  expect(attributesFor(["forms", "clipboard"])).toEqual([
    "allow-same-origin allow-scripts allow-forms",
    "gamepad; clipboard-read; clipboard-write",
  ]);
  for (const grant of ["usb", "toString"]) expect(() => attributesFor([grant])).toThrow(`but not "${grant}"`);
});
