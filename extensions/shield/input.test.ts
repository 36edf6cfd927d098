import { expect, test, vi } from "vitest";
import { listenForInput } from "./input.js";
import { Shield } from "./model/shield.js";

test.each([
  ["A", "KeyA", "a"],
  ["ش", "KeyA", "a"],
  ["и", "KeyB", "b"],
  ["ё", "Backquote", "menu"],
  ["ArrowLeft", "ArrowLeft", "left"],
])("the key %s at %s presses %s", (key, code, buttonId) => {
  const page = new EventTarget();
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  vi.stubGlobal("document", page);
  const send = vi.fn();
  listenForInput({ shield: new Shield(send) }, () => true);
  page.dispatchEvent(Object.assign(new Event("keydown"), { key, code }));
  expect(send.mock.calls).toEqual([[{ type: "button-down", buttonId }]]);
});
