import { MakeDockError } from "../errors.js";
import { english, str } from "./localize/english.js";

const POLL_MS = 25;

/** Waits for `work`, but rejects with the signal's reason as soon as it aborts: the work may ignore the signal. */
export function untilAborted<Result>(
  signal: AbortSignal | undefined,
  work: Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal!.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", stop));
  });
}

/** Without a time, it only gives the event loop a turn. */
export function sleep(milliseconds?: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const time = new Promise<void>((resolve) => (timer = setTimeout(resolve, milliseconds)));
  return signal ? untilAborted(signal, time).finally(() => clearTimeout(timer)) : time;
}

/** Resolves to whether the condition came to hold in time. */
export async function until(condition: () => unknown, milliseconds: number): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  while (!condition()) {
    if (performance.now() > deadline) return false;
    await sleep(POLL_MS);
  }
  return true;
}

/** Waits for `work`, but no longer than this. `subject` names what did not answer. */
export const within = <Result>(
  milliseconds: number,
  subject: string,
  work: Promise<Result>,
): Promise<Result> =>
  orTimeOut(milliseconds, english(str`${subject} did not answer within ${milliseconds / 1000} s.`), work);

/** The same, for a wait that has a message of its own. */
export function orTimeOut<Result>(
  milliseconds: number,
  message: string,
  work: Promise<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isOver = false;
    const end = (): void => {
      isOver = true;
      if (timer) clearTimeout(timer);
    };
    const giveUp = (): void => reject(new MakeDockError("timeout", message));
    work.then(resolve, reject);
    work.then(end, end);
    // Work that is done already gets no timer, which would slow every read of a project in memory.
    void Promise.resolve().then(() => isOver || (timer = setTimeout(giveUp, milliseconds)));
  });
}

/** A signal that aborts with the first of these to do so. */
export function anySignal(...signals: (AbortSignal | undefined)[]): AbortSignal {
  const given = signals.filter((signal) => signal !== undefined);
  // Safari has this from 17.4. Unlike listeners, it lets the result be collected while a source lives on.
  const native = AbortSignal.any?.(given);
  if (native) return native;
  const first = new AbortController();
  for (const source of given) {
    if (source.aborted) first.abort(source.reason);
    source.addEventListener("abort", () => first.abort(source.reason), { signal: first.signal });
  }
  return first.signal;
}
