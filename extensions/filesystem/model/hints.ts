import { isPython, MAIN, textOf, type BoardFile } from "./files.js";
import { readMagicComment } from "./magic-comment.js";

export interface Hint {
  file: string;
  line: number;
  message: string;
}

/** Those of V1 and V2 together. Most can also be imported with a `u` in front. */
const BUILT_IN =
  "__main__ antigravity array audio builtins collections errno gc log love machine math microbit micropython music neopixel os power radio random speech struct sys this time".split(
    " ",
  );

const MAKECODE_CALLS: [pattern: RegExp, instead: string][] = [
  [
    /\b(?:control\.on_event|input\.on_button_pressed|input\.button_is_pressed|EventBus(?:Source|Value))\b/,
    "button_a.was_pressed() in a while True: loop",
  ],
  [/\b(?:basic\.show_(?:leds|icon|arrow)|IconNames)\b/, "display.show(Image.HEART)"],
  [/\bbasic\.show_\w+/, 'display.scroll("text")'],
  [/\bbasic\.forever\b/, "a while True: loop"],
  [/\bbasic\.pause\b/, "sleep(ms)"],
  [/\bbasic\.\w+/, "display, as in display.clear()"],
  [/\bled\.(?:un)?plot\b/, "display.set_pixel(x, y, 9)"],
  [/\binput\.(?:acceleration|on_gesture)\b/, 'accelerometer.get_x() or accelerometer.was_gesture("shake")'],
  [/\binput\.(?:temperature|light_level)\b/, "temperature() or display.read_light_level()"],
  [/\bserial\.write_(?:line|value|number|string)\b/, "print()"],
  [/\bpins\.(?:digital|analog)_\w+/, "pin0.write_digital(1) or pin0.read_analog()"],
];

/** Empties strings and comments, and keeps the lines where they are. */
function codeLines(source: string): string[] {
  return source
    .replace(/#.*|("""|''')[^]*?(?:\1|$)|(["'])(?:\\[^]|(?!\2)[^\\\n])*\2?/g, (text) =>
      text.replace(/[^\n]+/g, ""),
    )
    .split("\n");
}

function importsOf(line: string): string[] {
  return line.split(/[;:]/).flatMap((statement) => {
    const names =
      /^\s*from\s+(\S+)\s+import\b/.exec(statement)?.[1] ?? /^\s*import\s+(.+)/.exec(statement)?.[1];
    return names?.split(",").flatMap((name) => /[\p{L}\p{N}_]+/u.exec(name)?.[0] ?? []) ?? [];
  });
}

function hintsFor(name: string, source: string, names: string[]): Hint[] {
  const hints = new Map<string, Hint>();
  const add = (index: number, message: string): unknown =>
    hints.has(message) || hints.set(message, { file: name, line: index + 1, message });
  const { nearMiss } = readMagicComment(source);
  if (nearMiss) add(0, nearMiss);
  const lines = codeLines(source);
  const imported = new Set(lines.flatMap(importsOf));
  lines.forEach((line, index) => {
    for (const module of importsOf(line)) {
      if (
        names.includes(`${module}.py`) ||
        BUILT_IN.includes(module) ||
        BUILT_IN.includes(module.replace(/^u/, ""))
      )
        continue;
      const similar = names.find((other) => other.toLowerCase() === `${module}.py`.toLowerCase());
      add(
        index,
        `Nothing provides "${module}". ${similar ? `Names must match in case: the file is ${similar}.` : `Add ${module}.py.`}`,
      );
    }
    const [pattern, instead] = MAKECODE_CALLS.find(([candidate]) => candidate.test(line)) ?? [];
    const call = pattern?.exec(line)?.[0];
    if (call && !imported.has(call.split(".")[0]!))
      add(
        index,
        `${call} is MakeCode's Python, not MicroPython. After "from microbit import *", use ${instead}.`,
      );
  });
  return [...hints.values()];
}

/** A keystroke changes one file, so the others are not read again. */
const known = new WeakMap<BoardFile, { names: string; hints: Hint[] }>();

/** What will go wrong when these files run. */
export function findHints(files: readonly BoardFile[]): Hint[] {
  const names = files.map(({ name }) => name);
  const key = JSON.stringify(names);
  return files
    .filter(({ name }) => isPython(name))
    .flatMap((file) => {
      if (known.get(file)?.names !== key)
        known.set(file, { names: key, hints: hintsFor(file.name, textOf(file) ?? "", names) });
      return known.get(file)!.hints;
    });
}

/** The file and line that a traceback's line names. Older firmware calls the main program `__main__`. */
export function tracebackPlace(line: string, names: string[]): { file: string; line: number } | undefined {
  const [, named, number] = /^\s*File "(.+)", line (\d+)/.exec(line) ?? [];
  const file = [named === "__main__" ? MAIN : named, `${named}.py`].find(
    (name) => name && names.includes(name),
  );
  return named && file ? { file, line: Number(number) } : undefined;
}
