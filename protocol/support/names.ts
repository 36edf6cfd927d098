/**
 * For a public method's argument from a fixed list. `what` starts the message, as in "A button".
 * @throws a `RangeError` that gives the list.
 */
export function checkName(what: string, name: unknown, names: readonly unknown[]): void {
  if (!names.includes(name))
    throw new RangeError(`${what} is one of ${names.filter(Boolean).join(", ")}, not "${String(name)}".`);
}

/** Undefined follows the system. */
export const checkTheme = (theme: unknown): void => checkName("A theme", theme, ["light", "dark", undefined]);

/** Undefined is for both boards. */
export const checkBoard = (board: unknown): void => checkName("A board", board, ["V1", "V2", undefined]);
