import { expect, test } from "vitest";
import { shortcutKey } from "./keys.js";

test.each([
  ["Russian", { key: "я", code: "KeyZ" }, "z"],
  ["Russian", { key: "ю", code: "Period" }, "."],
  ["Arabic", { key: "ذ", code: "Backquote" }, "`"],
  ["German", { key: "Z", code: "KeyY", shiftKey: true }, "z"],
  ["German", { key: "[", code: "Digit8", altKey: true }, "["],
  ["German", { key: "+", code: "BracketRight" }, "+"],
  ["French", { key: "è", code: "Digit7" }, "7"],
  ["French", { key: "(", code: "Digit5" }, "5"],
  ["Dvorak", { key: "e", code: "KeyD" }, "e"],
  ["any", { key: "Escape", code: "Escape" }, "Escape"],
])("on a %s keyboard, %j is the shortcut %s", (_, keystroke, shortcut) => {
  expect(shortcutKey(keystroke)).toBe(shortcut);
});
