import { MakeDockError } from "../../protocol/errors.js";

const POLL_MS = 25;

/** Resolves to whether the condition came to hold in time. */
export async function until(condition: () => unknown, milliseconds: number): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  while (!condition()) {
    if (performance.now() > deadline) return false;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  return true;
}

/** Waits for `work`, but no longer than this. `subject` names what did not answer. */
export function within<Result>(
  milliseconds: number,
  subject: string,
  work: Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () =>
        reject(new MakeDockError("timeout", `${subject} did not answer within ${milliseconds / 1000} s.`)),
      milliseconds,
    );
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
