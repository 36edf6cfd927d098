import type { ProjectFiles } from "makedock/host";

function project(code: string, link: "radio" | "bluetooth"): ProjectFiles {
  const config = {
    name: "Board check",
    dependencies: { core: "*", [link]: "*", microphone: "*" },
    files: ["main.ts"],
  };
  return { "pxt.json": JSON.stringify(config), "main.ts": code };
}

const greeter = (greeting: string): string => `serial.writeLine("${greeting}")
serial.onDataReceived("\\n", () => serial.writeLine("got " + serial.readLine()))
basic.showIcon(IconNames.Heart)
`;

export const GREETINGS = { first: "Board check, first program", edited: "Board check, edited program" };

/** All three build offline. The last has another runtime, so that flashing it takes long enough to interrupt. */
export const PROGRAMS = {
  first: project(greeter(GREETINGS.first), "radio"),
  edited: project(greeter(GREETINGS.edited), "radio"),
  otherRuntime: project("basic.showIcon(IconNames.Square)", "bluetooth"),
};
