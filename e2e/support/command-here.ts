import { format } from "node:util";
import { vi } from "vitest";
import { dispatch, reportFailure } from "../../demo-host/cli/dispatch.js";

/**
 * Runs the command's source in this process, and gives what `makedock` does. A new process costs more than most commands.
 * It suits those that end by themselves and print through the console, so neither a `dev` nor a `run` that starts.
 */
export async function makedockHere(args, cwd = process.cwd()) {
  const result = { status: 0, stdout: "", stderr: "" };
  const spies = Object.entries({ log: "stdout", error: "stderr" }).map(([method, stream]) =>
    vi.spyOn(console, method).mockImplementation((...parts) => (result[stream] += `${format(...parts)}\n`)),
  );
  const before = process.cwd();
  process.chdir(cwd);
  try {
    await dispatch(args);
    result.status = process.exitCode ?? 0;
  } catch (error) {
    result.status = reportFailure(error, args[0]);
  } finally {
    process.exitCode = undefined;
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
  return result;
}
