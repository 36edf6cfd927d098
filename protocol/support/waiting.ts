import { MakeDockError } from "../errors.js";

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
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isOver = false;
    const end = (): void => {
      isOver = true;
      if (timer) clearTimeout(timer);
    };
    const giveUp = (): void =>
      reject(new MakeDockError("timeout", `${subject} did not answer within ${milliseconds / 1000} s.`));
    work.then(resolve, reject);
    work.then(end, end);
    // Work that is done already gets no timer, which would slow every read of a project in memory.
    void Promise.resolve().then(() => isOver || (timer = setTimeout(giveUp, milliseconds)));
  });
}
