/** What a module in `commands/` exports. */
export interface Command {
  /** Printed for `--help`. */
  help: string;
  /** Gets the arguments after the command's name. Fails by throwing, or by setting `process.exitCode`. */
  run(args: string[]): Promise<void>;
}

/** The command line itself is wrong: the message is followed by a pointer to `--help`, and the exit code is 2. */
export class UsageError extends Error {}
