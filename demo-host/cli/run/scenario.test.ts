import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { readScenario } from "./scenario.js";

const SCENARIO = `name: Doorbell
version: 1
author: A teacher

steps:
  - wait-serial: ready # A comment
  - name: Ring
    set-control:
      part-id: button1
      control: pressed
      value: 1
  - delay: 1.5s
  - expect-pin: { part-id: led1, name: A, expected: true }
  - write-serial: [13, 0x0a]
  - wait-serial: 1.50
  - take-screenshot:
      part-id: 7
      save-to: shots/after.png
`;
const withSteps = (steps) => `name: Test\nversion: 1\nsteps:\n${steps}\n`;

test.each([
  ["LF", SCENARIO],
  ["CRLF and a byte-order mark", `\uFEFF${SCENARIO.replaceAll("\n", "\r\n")}`],
  ["CR", SCENARIO.replaceAll("\n", "\r")],
])("a scenario is read with %s", (_, text) => {
  expect(readScenario(text)).toEqual({
    name: "Doorbell",
    steps: [
      { number: 1, line: 6, command: "wait-serial", text: "ready" },
      {
        number: 2,
        line: 7,
        name: "Ring",
        command: "set-control",
        part: "button1",
        control: "pressed",
        value: 1,
      },
      { number: 3, line: 12, command: "delay", milliseconds: 1500 },
      { number: 4, line: 13, command: "expect-pin", part: "led1", pin: "A", value: 1 },
      { number: 5, line: 14, command: "write-serial", data: Uint8Array.of(13, 10) },
      { number: 6, line: 15, command: "wait-serial", text: "1.50" },
      { number: 7, line: 16, command: "take-screenshot", part: "7", saveTo: "shots/after.png" },
    ],
  });
});

test.each([
  ["- delay: 500", /^line 4, step 1: A delay is a number with ns, us, ms or s.*not 500\.$/],
  ["- delay: 1,5s", /not "1,5s"/],
  ["- delay:1s", /a colon and a space/],
  ["- delay: 1s\n- wait-serial: x: 1", /^line 5 is not valid YAML.*in quotes/],
  ["- wait-serial: [ready]", /Put it in quotes/],
  ["- wait-serial: !ready", /^line 4 is not valid YAML/],
  ["- wait-serial:", /needs a text/],
  ["- wait-serial: a\n  wait-serial: b", /^line 5 .*Each step starts with/],
  ["- wait-serial: a\n  delay: 1s", /both wait-serial and delay\. Start each step/],
  ["- set-control:\n  part-id: a", /Indent what belongs to set-control/],
  ["- set-control: { part-id: a, value: 1 }", /set-control needs control/],
  ["- set-control:\n    part-id: a\n    control: b\n    value: 0,5", /such as 1 or 0\.5, not "0,5"/],
  ["- expect-pin: { part-id: a, pin: A, value: 2 }", /0 or 1, not 2/],
  ["- take-screenshot: { part-id: a, save-to: a.png, compare_with: b.png }", /has no "compare_with"/],
  ["- take-screenshot: { part-id: a }", /save-to or compare-with/],
  ["- write-serial: [256]", /bytes from 0 to 255/],
  ["- touch: { part-id: a, x: 1, y: 1 }", /touch is for a touch screen/],
  ["- constructor: 1", /no command "constructor".*wait-serial/],
  ["- name: Only", /It has no command/],
  ["- &a { write-serial: [*a] }", /^line 4, step 1: write-serial takes/],
  ["", /It has no steps/],
])("%j is refused with its cause", (steps, message) => {
  expect(() => readScenario(withSteps(steps))).toThrow(message);
});

test("a later version is refused", () => {
  expect(() => readScenario(SCENARIO.replace("version: 1", "version: 2"))).toThrow("Its version is 2");
});

test("any steps come back as they were written, in any style of YAML", () => {
  const text = fc.string({ unit: "grapheme", minLength: 1 });
  const step = fc.oneof(
    text.map((text) => [{ "wait-serial": text }, { command: "wait-serial", text }]),
    text.map((data) => [{ "write-serial": data }, { command: "write-serial", data }]),
    fc.nat().map((count) => [{ delay: `${count}ms` }, { command: "delay", milliseconds: count }]),
    fc
      .tuple(
        text,
        text,
        fc.integer().map((value) => value / 8),
      )
      .map(([part, control, value]) => [
        { "set-control": { "part-id": part, name: control, value } },
        { command: "set-control", part, control, value },
      ]),
  );
  const style = fc.record({
    collectionStyle: fc.constantFrom("block", "flow"),
    defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE"),
    indentSeq: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1 }), style, (steps, options) => {
      const written = stringify({ version: 1, steps: steps.map(([given]) => given) }, options);
      expect(readScenario(written).steps).toMatchObject(steps.map(([, read]) => read));
    }),
  );
});

test("a slip of the keyboard gives a scenario or a message of ours, never a crash", () => {
  const slip = fc.tuple(fc.nat(SCENARIO.length), fc.nat(6), fc.string({ maxLength: 2 }));
  fc.assert(
    fc.property(slip, ([at, lost, typed]) => {
      try {
        expect(readScenario(SCENARIO.slice(0, at) + typed + SCENARIO.slice(at + lost)).steps).not.toEqual([]);
      } catch (error) {
        expect(error.message).toMatch(/^(line \d+|It has no steps|Its version)/);
        expect(error.cause?.name ?? "Error").toMatch(/^(MakeDock)?Error$/);
      }
    }),
    { numRuns: 300 },
  );
});
