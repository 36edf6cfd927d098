const MOST_STEPS = 500;
const HISTORY_BYTES = 64 * 2 ** 20;

interface Step<State> {
  state: State;
  /** What it alone keeps in memory. */
  bytes: number;
}

/** Undo and redo, in bounded memory: the oldest steps go first. */
export class History<State> {
  readonly #past: Step<State>[] = [];
  #future: Step<State>[] = [];

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** The state that a step would bring back. */
  peek(step: "undo" | "redo"): State | undefined {
    return (step === "undo" ? this.#past : this.#future).at(-1)?.state;
  }

  /** Records the state that is being left. */
  record(state: State, bytes: number): void {
    this.#future = [];
    this.#past.push({ state, bytes });
    let total = this.#past.reduce((sum, step) => sum + step.bytes, 0);
    while (this.#past.length > MOST_STEPS || (total > HISTORY_BYTES && this.#past.length > 1))
      total -= this.#past.shift()!.bytes;
  }

  /** Takes a step away from `current`, and gives the state that it brings back. Undefined if there is none. */
  take(step: "undo" | "redo", current: State): State | undefined {
    const [from, to] = step === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    const taken = from.pop();
    if (taken) to.push({ state: current, bytes: taken.bytes });
    return taken?.state;
  }
}
