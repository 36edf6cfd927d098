import fc from "fast-check";
import { expect, test } from "vitest";
import { PythonExceptions } from "./python-exceptions.js";
import { Transcript } from "./transcript.js";

test("each text is found as often as it was printed, however seldom a test looks", () => {
  const text = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(..."ab\n"), minLength, maxLength });
  fc.assert(
    fc.property(fc.array(text(0, 6)), text(1, 3), (pieces, wanted) => {
      const transcript = new Transcript();
      let found = 0;
      for (const piece of pieces) {
        for (const character of piece) transcript.add(character);
        while (transcript.read(wanted)) found++;
      }
      expect(found).toBe(pieces.join("").split(wanted).length - 1);
    }),
  );
});

test("a pattern waits for the whole line, and an endless program does not fill the memory", () => {
  const transcript = new Transcript();
  const print = (text) => [...text].forEach((character) => transcript.add(character));
  print("\0t:1\r\ncm:4");
  expect(transcript.read(/cm:\d+$/g)).toBeUndefined();
  print("2   \r\n");
  expect([transcript.read(/cm:\d+$/g), transcript.text[0]]).toEqual(["cm:42", "t"]);
  for (let count = 0; count < 300; count++) transcript.add("x".repeat(10_000));
  expect(transcript.text.length).toBeLessThan(2_200_000);
  expect(transcript.describeEnd().length).toBeLessThan(2000);
});

const traceback = (error, ...files) => [
  "Traceback (most recent call last):",
  ...files.map((file) => `  File "${file}", line 3, in <module>`),
  error,
];
const BANNER = "MicroPython v1.18 on 2023-10-30; micro:bit v2.1.2 with nRF52833";

test.each([
  [
    "scrolls, and then gives the prompt",
    [traceback("OSError: 19", "main.py", "oled.py"), 20_000, [BANNER]],
    true,
  ],
  ["is printed as the program ends", [traceback("OSError: 19", "main.py"), 5, [BANNER]], false],
  [
    "is followed by more output",
    [traceback("OSError: 19", "main.py"), 500, ["again"], 20_000, [BANNER]],
    false,
  ],
  ["comes from the prompt", [traceback("OSError: 19", "<stdin>", "oled.py"), 20_000, [BANNER]], false],
  ["is Ctrl+C", [traceback("KeyboardInterrupt: ", "main.py"), 20_000, [BANNER]], false],
])("an exception that %s", (_, events, isUncaught) => {
  const exceptions = new PythonExceptions();
  let time = 0;
  for (const event of events) {
    if (typeof event === "number") time += event;
    else for (const line of event) exceptions.addLine(`${line}\r`, time);
  }
  expect(exceptions.uncaught).toEqual(
    isUncaught ? { error: "OSError: 19", place: "oled.py, line 3", time: 0 } : undefined,
  );
});
