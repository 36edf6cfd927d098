/** How many items at the start, and then at the end, two versions have in common. */
export function commonEnds<Item>(old: ArrayLike<Item>, now: ArrayLike<Item>): [head: number, tail: number] {
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  return [head, tail];
}

/** The one replacement that turns a text into another. An editor that makes only this change keeps its cursor. */
export function textChange(old: string, now: string): { from: number; to: number; insert: string } {
  const [head, tail] = commonEnds(old, now);
  return { from: head, to: old.length - tail, insert: now.slice(head, now.length - tail) };
}
