/** Runs tasks one at a time, in the order in which they came. One that fails does not stop those after it. */
export class Queue {
  #last: Promise<void> = Promise.resolve();

  /** Resolves once every task so far has ended. Each new task replaces it, so comparing two tells of one. */
  get drained(): Promise<void> {
    return this.#last;
  }

  run<Result>(task: () => Result | PromiseLike<Result>): Promise<Result> {
    const result = this.#last.then(task);
    const ignore = (): void => {};
    this.#last = result.then(ignore, ignore);
    return result;
  }
}
