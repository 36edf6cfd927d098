import { expect, test, vi } from "vitest";
import { PendingRequest } from "./pending-request.js";
import { PermissionGate } from "./permission-gate.js";

const request = () => new PendingRequest(1, () => {});
const gateWith = (ask, settings = {}) => new PermissionGate({ name: "ext" }, settings, ask);
const outcome = (gate, permission, asking = request()) =>
  gate.require(permission, asking).then(
    () => "allowed",
    ({ code }) => code,
  );

test("a misspelt setting denies, and so does a question that nobody can ask", () => {
  expect(gateWith(() => true, { console: "alow" }).get("console")).toBe("deny");
  expect(gateWith(undefined).get("flash")).toBe("deny");
});

test.each([
  ["writeSerial", true, "allowed", 1],
  ["flash", true, "allowed", 2],
  ["flash", "always", "allowed", 1],
  ["writeSerial", false, "denied", 2],
  ["writeSerial", "no", "denied", 2],
])(
  "%s, answered with %j, is %s twice after %i questions",
  async (permission, answer, expected, questions) => {
    const ask = vi.fn(() => answer);
    const gate = gateWith(ask);
    expect([await outcome(gate, permission), await outcome(gate, permission)]).toEqual([expected, expected]);
    expect(ask).toHaveBeenCalledTimes(questions);
    gate.forgetAnswers();
    expect(gate.get(permission)).toBe("ask");
  },
);

test("requests share a question, which is withdrawn when the last has gone", async () => {
  const questions = [];
  const gate = gateWith(({ signal }) => new Promise(() => questions.push(signal)));
  const waiting = [request(), request()].map((one) => [one, outcome(gate, "writeSerial", one)]);
  for (const [index, [one, result]] of waiting.entries()) {
    one.cancel();
    expect([await result, questions.map(({ aborted }) => aborted)]).toEqual(["cancelled", [index === 1]]);
  }
});

test("one yes is not for two flashes, and a denial in the meantime beats it", async () => {
  let answer;
  const gate = gateWith(() => new Promise((resolve) => (answer = resolve)));
  const first = outcome(gate, "flash");
  expect(await outcome(gate, "flash")).toBe("busy");
  gate.set("flash", "deny");
  answer(true);
  expect(await first).toBe("denied");
});
