/**
 * Maps each declaration to its one line of help. A declaration is `name`, `name: Shape`, `name(parameters)` or
 * `name(parameters) -> Shape`, after `V1`, `V2` or `1.1` if only that firmware has it. A function that is named
 * like the shape that it gives is a class.
 */
export type Declarations = Record<string, string>;

/** Declares several names, parted by spaces, in which `*` stands for each name. */
export function each(names: string, help: string, pattern = "*"): Declarations {
  return Object.fromEntries(names.split(" ").map((name) => [pattern.replace("*", name), help]));
}
