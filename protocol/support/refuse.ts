import { MakeDockError } from "../errors.js";

/** Throws the error for input that is malformed. It can stand in an expression, as in `parse(text) ?? refuse(…)`. */
export function refuse(message: string, options?: ErrorOptions): never {
  throw new MakeDockError("invalid", message, options);
}
