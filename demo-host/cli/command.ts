import { parseArgs, type ParseArgsConfig } from "node:util";
import type { BoardVersion } from "makedock/host";

/** What a module in `commands/` exports. */
export interface Command {
  /** Printed for `--help`. */
  help: string;
  /** Gets the arguments after the command's name. Fails by throwing, or by setting `process.exitCode`. */
  run(args: string[]): Promise<void>;
}

/** The command line itself is wrong: the message is followed by a pointer to `--help`, and the exit code is 2. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** A command's options, and its other arguments. */
export function readArguments<const Given extends Options>(args: string[], options: Given): Parsed<Given> {
  return parseArgs({ args, options, allowPositionals: true });
}

/** The same, for a command that takes one path. `usage` is the message for none, or for more. */
export function readPathAndOptions<const Given extends Options>(
  args: string[],
  usage: string,
  options: Given,
): [path: string, values: Parsed<Given>["values"]] {
  const { values, positionals } = readArguments(args, options);
  const [path, ...more] = positionals;
  if (!path || more.length > 0) throw new UsageError(usage);
  return [path, values];
}

/** The value of `--board`, in either case. */
export function boardOption(value: string | undefined): BoardVersion | undefined {
  const board = value?.toUpperCase();
  if (board === undefined || board === "V1" || board === "V2") return board;
  throw new UsageError(`--board is V1 or V2, not "${value}".`);
}
