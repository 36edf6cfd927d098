// What requests are made of. Each field checks a value, and gives a copy that holds only what it declares.
import { MakeDockError } from "./errors.js";
import { describeBytes, exceedsBytes, LIMITS } from "./limits.js";
import { english, str } from "./support/localize/english.js";
import { refuse } from "./support/refuse.js";

/** @throws a `MakeDockError` that begins with `path`. */
export type Field<Value> = (value: unknown, path: string) => Value;

type Fields = Record<string, Field<unknown>>;
type OptionalKeys<F extends Fields> = {
  [K in keyof F]: undefined extends ReturnType<F[K]> ? K : never;
}[keyof F];
type Flat<Parts> = { [K in keyof Parts]: Parts[K] } & {};
type Shape<F extends Fields> = Flat<
  { [K in keyof F as Exclude<K, OptionalKeys<F>>]: ReturnType<F[K]> } & {
    [K in keyof F as Extract<K, OptionalKeys<F>>]?: ReturnType<F[K]>;
  }
>;

/** A key may be as large as a whole write. */
const LONGEST_KEY_SHOWN = 40;
const UNSAFE_KEYS = ["__proto__", "prototype", "constructor"];

const isString = (value: unknown): value is string => typeof value === "string";

function kind<Value>(expected: string, test: (value: unknown) => unknown): Field<Value> {
  return (value, path) => {
    if (test(value)) return value as Value;
    refuse(`${path}: It must be ${expected}.`);
  };
}

function atMost<Value extends { length: number }>(most: number, value: Value, path: string): Value {
  if (value.length <= most) return value;
  throw new MakeDockError("limit", `${path}: Its length may be at most ${most}, and is ${value.length}.`);
}

const anyObject = kind<Record<string, unknown>>("an object", (value) => value && typeof value === "object");
const anyList = kind<unknown[]>("a list", Array.isArray);
const nonEmpty = kind<string>("text that is not empty", (value) => value && isString(value));

/** Accepts anything. */
export const ignored: Field<unknown> = (value) => value;
/** Accepts text of any length. */
export const string = kind<string>("text", isString);
/** Accepts true or false. */
export const boolean = kind<boolean>("true or false", (value) => typeof value === "boolean");
/** Accepts a `Uint8Array`. */
export const bytes = kind<Uint8Array>("a Uint8Array", (value) => value instanceof Uint8Array);
/** Accepts a version of the board. */
export const board = kind<"V1" | "V2">('"V1" or "V2"', (value) => value === "V1" || value === "V2");
/** Accepts a colour as `#rrggbb`. */
export const colour = kind<string>(
  "a colour as #rrggbb",
  (value) => isString(value) && /^#[0-9a-f]{6}$/i.test(value),
);
/** Accepts a file's contents, as text or as bytes. */
export const content = kind<string | Uint8Array>(
  "text or a Uint8Array",
  (value) => isString(value) || value instanceof Uint8Array,
);

/** Accepts text that is no longer than a name may be. */
export const shortString: Field<string> = (value, path) =>
  atMost(LIMITS.nameLength, string(value, path), path);
/** Accepts short text that is not empty. */
export const name: Field<string> = (value, path) => shortString(nonEmpty(value, path), path);

/** Whether a value can be a request's id. */
export const isRequestId = (value: unknown): value is string | number =>
  isString(value) ? value.length <= LIMITS.nameLength : typeof value === "number" && !Number.isNaN(value);
/** Accepts a request's id. */
export const anyId = kind<string | number>("a number or a short string", isRequestId);
/** Accepts a request's id, and names the limit if it is too long. */
export const id: typeof anyId = (value, path) => (isString(value) ? shortString : anyId)(value, path);

/** Makes a field accept `undefined` too. */
export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return (value, path) => (value === undefined ? value : field(value, path));
}

/** MakeCode treats null as it does an omitted field. */
export function nullish<Value>(field: Field<Value>): Field<Value | null | undefined> {
  return (value, path) => (value === null || value === undefined ? value : field(value, path));
}

/** Accepts an object with these fields, and drops any others. */
export function object<F extends Fields>(fields: F): Field<Shape<F>> {
  return (value, path) => {
    const given = anyObject(value, path);
    const checked: Record<string, unknown> = {};
    for (const key in fields) {
      const part = fields[key]!(given[key], `${path}.${key}`);
      if (key in given) checked[key] = part;
    }
    return checked as Shape<F>;
  };
}

/** Accepts a list of at most so many items. */
export function list<Value>(most: number, item: Field<Value>): Field<Value[]> {
  return (value, path) =>
    Array.from(atMost(most, anyList(value, path), path), (part, index) => item(part, `${path}.${index}`));
}

/** An object whose keys are names. */
export function record<Value>(most: number, item: Field<Value>): Field<Record<string, Value>> {
  return (value, path) => {
    const entries = Object.entries(anyObject(value, path)).filter(([key]) => !UNSAFE_KEYS.includes(key));
    return Object.fromEntries(
      atMost(most, entries, path).map(([key, part]) => {
        const place = `${path}.${key.slice(0, LONGEST_KEY_SHOWN)}`;
        return [name(key, place), item(part, place)];
      }),
    );
  };
}

/** Adds a size limit over the parts of a request that can be large. */
export function withinBytes<Body>(
  field: Field<Body>,
  subject: string,
  limit: number,
  parts: (body: Body) => (string | Uint8Array | null | undefined)[],
): Field<Body> {
  return (value, path) => {
    const body = field(value, path);
    if (!exceedsBytes(limit, ...parts(body).map((part) => part ?? ""))) return body;
    throw new MakeDockError("limit", english(str`${subject} may hold at most ${describeBytes(limit)}.`));
  };
}
