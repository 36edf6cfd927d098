// The only way in which we change pxt's functions. Each must be listed in changes.json, and must exist.
import type changes from "./changes.json";

type Listed = typeof changes.functions;
type LastName<Path> = Path extends `${string}.${infer Name}` ? Name : never;
type ListedName = LastName<{ [File in keyof Listed]: keyof Listed[File] }[keyof Listed]>;
type Method = (...parameters: never[]) => unknown;

/** Replaces one of pxt's functions, or throws if it has none of that name. Returns the function that undoes this. */
export function replace<Name extends ListedName, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  replacement: Owner[Name],
): () => void {
  const original = owner[name];
  if (typeof original !== "function")
    throw new Error(`This version of MakeCode has no ${name}, which MakeDock needs to change.`);
  owner[name] = replacement;
  return () => void (owner[name] = original);
}

/** As `replace`, for a replacement that needs the original: that is its first argument. */
export function wrap<Name extends ListedName, Owner extends Record<Name, Method>>(
  owner: Owner,
  name: Name,
  wrapper: (original: Owner[Name], ...parameters: Parameters<Owner[Name]>) => ReturnType<Owner[Name]>,
): () => void {
  const original = owner[name];
  function replacement(this: Owner, ...parameters: Parameters<Owner[Name]>): ReturnType<Owner[Name]> {
    return wrapper(original.bind(this) as Owner[Name], ...parameters);
  }
  return replace(owner, name, replacement as unknown as Owner[Name]);
}
