import type { BoardVersion } from "makedock/host";
import { BUILD_OPTIONS, checkBuildFlags, type BuildFlags } from "../build-flags.js";
import { boardOption, readPathAndOptions, UsageError } from "../command.js";

/** What the command line of `run` asks for. */
export interface RunOptions extends BuildFlags {
  path: string;
  version?: BoardVersion;
  /** From `--ms` or `--timeout`. */
  limit?: number;
  /** With `--timeout`, reaching the limit is a failure even if nothing is awaited. */
  hasTimeout: boolean;
  shield: boolean;
  screenshot?: string;
  diagramFile?: string;
  scenario?: string;
  expectText?: string;
  failText?: string;
  interactive: boolean;
}

const FILE_OPTIONS = ["screenshot", "diagram-file", "scenario"] as const;
const TEXT_OPTIONS = ["expect-text", "fail-text"] as const;

function milliseconds(option: string, text: string): number {
  if (/^\d{1,10}$/.test(text)) return Number(text);
  throw new UsageError(`--${option} is a whole number of milliseconds, not "${text}".`);
}

function limitOf({ ms, timeout }: { ms?: string; timeout?: string }): number | undefined {
  if (ms !== undefined && timeout !== undefined) throw new UsageError("Give --ms or --timeout, not both.");
  if (timeout !== undefined) return milliseconds("timeout", timeout) || Infinity;
  return ms === undefined ? undefined : milliseconds("ms", ms);
}

/** @throws a `UsageError` that names what is wrong with the command line. */
export function readOptions(args: string[]): RunOptions {
  const [path, values] = readPathAndOptions(args, "run takes one hex file, or one project's folder.", {
    board: { type: "string" },
    ms: { type: "string" },
    timeout: { type: "string" },
    shield: { type: "boolean", default: false },
    screenshot: { type: "string" },
    "diagram-file": { type: "string" },
    scenario: { type: "string" },
    "expect-text": { type: "string" },
    "fail-text": { type: "string" },
    interactive: { type: "boolean", default: false },
    ...BUILD_OPTIONS,
  });
  const { shield } = values;
  const version = boardOption(values.board) ?? (shield ? "V2" : undefined);
  const limit = limitOf(values);
  if (shield && version === "V1") throw new UsageError("The display shield needs a V2.");
  for (const option of FILE_OPTIONS)
    if (values[option] === "") throw new UsageError(`--${option} needs the name of a file.`);
  for (const option of TEXT_OPTIONS)
    if (/^$|\n/.test(values[option] ?? "absent")) throw new UsageError(`--${option} needs one line of text.`);
  checkBuildFlags(values);
  const { "diagram-file": diagramFile, "expect-text": expectText, "fail-text": failText, timeout } = values;
  return {
    ...values,
    path,
    version,
    limit,
    hasTimeout: timeout !== undefined,
    diagramFile,
    expectText,
    failText,
  };
}
