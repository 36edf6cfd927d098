import { expect, test, vi } from "vitest";
import { Subscription } from "./subscription.js";

test("an element follows only its current source, and none once it has left the page", () => {
  const element = { isConnected: true, source: new Set(), addController() {}, requestUpdate: vi.fn() };
  const subscription = new Subscription(
    element,
    () => element.source,
    (listeners, redraw) => {
      listeners.add(redraw);
      return () => listeners.delete(redraw);
    },
  );
  const [first, second] = [element.source, new Set()];
  const listening = () => [first.size, second.size];

  subscription.hostUpdate();
  subscription.hostUpdate();
  expect(listening()).toEqual([1, 0]);
  for (const redraw of first) redraw();
  expect(element.requestUpdate).toHaveBeenCalledOnce();

  element.source = second;
  subscription.hostUpdate();
  expect(listening()).toEqual([0, 1]);

  element.isConnected = false;
  subscription.hostDisconnected();
  subscription.hostUpdate();
  expect(listening()).toEqual([0, 0]);
});
