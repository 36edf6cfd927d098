import { MAIN } from "../../../host-sdk/micropython/files.js";

/** The file and line that a traceback's line names. Older firmware calls the main program `__main__`. */
export function tracebackPlace(line: string, names: string[]): { file: string; line: number } | undefined {
  const [, named, number] = /^\s*File "(.+)", line (\d+)/.exec(line) ?? [];
  const file = [named === "__main__" ? MAIN : named, `${named}.py`].find(
    (name) => name && names.includes(name),
  );
  return named && file ? { file, line: Number(number) } : undefined;
}
