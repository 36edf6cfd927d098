import type { ProjectFiles } from "makedock/host";

function project(code: string, ...packages: string[]): ProjectFiles {
  const config = {
    name: "Board check",
    dependencies: Object.fromEntries(["core", ...packages, "microphone"].map((name) => [name, "*"])),
    files: ["main.ts"],
  };
  return { "pxt.json": JSON.stringify(config), "main.ts": code };
}

const greeter = (greeting: string): string => `serial.writeLine("${greeting}")
serial.onDataReceived("\\n", () => serial.writeLine("got " + serial.readLine()))
basic.showIcon(IconNames.Heart)
`;

/** The line that each test program prints, by which the check tells them apart. */
export const GREETINGS = { first: "Board check, first program", edited: "Board check, edited program" };

/** All three build offline. The last has another runtime, so that flashing it takes long enough to interrupt. */
export const PROGRAMS = {
  first: project(greeter(GREETINGS.first), "radio"),
  edited: project(greeter(GREETINGS.edited), "radio"),
  otherRuntime: project("basic.showIcon(IconNames.Square)", "bluetooth"),
};

/** More than the 4 kB of a V2.2's page. */
export const ROWS_AT_A_START = 100;

/** Only for a V2. At each start it logs rows, and then reads the whole log back. A line from the host resets it. */
export const LOGGER = project(
  `const NOTE = "This row was logged by Check my board."
serial.onDataReceived("\\n", () => control.reset())
datalogger.includeTimestamp(FlashLogTimeStampFormat.None)
const first = datalogger.getNumberOfRows(1)
for (let row = first; row < first + ${ROWS_AT_A_START}; row++)
  datalogger.log(datalogger.createCV("row", row + 1), datalogger.createCV("note", NOTE))
let right = 0
for (let from = 1; from <= first + ${ROWS_AT_A_START}; from += 25)
  datalogger.getRows(from, 25).split("\\n").forEach((line, index) => {
    if (line == (from + index) + "," + NOTE) right++
  })
serial.writeLine("The log has " + datalogger.getNumberOfRows(1) + " rows, and " + right + " are right.")
`,
  "radio",
  "datalogger",
);
