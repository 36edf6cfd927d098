/** Joining a pair has the engine optimise both again. For each unit of their size, one must follow the other this often a cycle. */
const LEAST_RATE = 1.5e-9;

/** Samples which piece of translated code follows which, to find those that belong in one function. */
export class Traffic<Piece extends { readonly size: number }> {
  /** A prime, so that the samples fall in step with few loops. */
  sampleEvery = 127;
  /** In samples. */
  roundLength = 2000;
  /** In rounds. A program that stops before the first has ended would not repay the joining. */
  #length = 4;
  #counts = new Map<Piece, Map<Piece, number>>();
  #samples = 0;
  #beganAt = 0;
  #untilSample = 2;
  #from?: Piece;

  /** Call it as a piece is about to run. Returns true when a round is complete. */
  note(piece: Piece): boolean {
    if (--this.#untilSample > 1) return false;
    const from = this.#from;
    this.#from = piece;
    if (this.#untilSample === 1) return false;
    this.#untilSample = this.sampleEvery;
    const counts = this.#counts.get(from!) ?? new Map<Piece, number>();
    this.#counts.set(from!, counts.set(piece, (counts.get(piece) ?? 0) + 1));
    return ++this.#samples >= this.#length * this.roundLength;
  }

  /** Ends the round at `cycle`. Gives groups of pieces, joined by their commonest pairs first, each of at most `largest` in size. */
  takeGroups(cycle: number, largest: number, mayJoin: (piece: Piece) => boolean): Piece[][] {
    const leastCount = (LEAST_RATE * (cycle - this.#beganAt)) / this.sampleEvery;
    const pairs = [...this.#counts]
      .flatMap(([from, counts]) => [...counts].map(([to, count]) => ({ from, to, count })))
      .filter(({ from, to, count }) => count >= leastCount * (from.size + to.size))
      .filter(({ from, to }) => mayJoin(from) && mayJoin(to))
      .sort((a, b) => b.count - a.count);
    this.#counts = new Map();
    this.#samples = 0;
    this.#beganAt = cycle;
    this.#length = 1;
    const groups = new Map<Piece, Piece[]>();
    for (const { from, to } of pairs) {
      const [first, second] = [groups.get(from) ?? [from], groups.get(to) ?? [to]];
      const joined = [...first, ...second];
      if (first.includes(to) || joined.reduce((sum, { size }) => sum + size, 0) > largest) continue;
      for (const piece of joined) groups.set(piece, joined);
    }
    return [...new Set(groups.values())];
  }
}
