// What requests are made of. Each field checks a value, and gives a copy that holds only what it declares.
import { MakeDockError } from "./errors.js";
import { describeBytes, exceedsBytes, LIMITS } from "./limits.js";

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
    throw new MakeDockError("invalid", `${path}: It must be ${expected}.`);
  };
}

function atMost<Value extends { length: number }>(most: number, value: Value, path: string): Value {
  if (value.length <= most) return value;
  throw new MakeDockError("limit", `${path}: Its length may be at most ${most}, and is ${value.length}.`);
}

const anyObject = kind<Record<string, unknown>>("an object", (value) => value && typeof value === "object");
const anyList = kind<unknown[]>("a list", Array.isArray);
const nonEmpty = kind<string>("text that is not empty", (value) => value && isString(value));

export const ignored: Field<unknown> = (value) => value;
export const string = kind<string>("text", isString);
export const boolean = kind<boolean>("true or false", (value) => typeof value === "boolean");
export const bytes = kind<Uint8Array>("a Uint8Array", (value) => value instanceof Uint8Array);
export const board = kind<"V1" | "V2">('"V1" or "V2"', (value) => value === "V1" || value === "V2");
export const colour = kind<string>(
  "a colour as #rrggbb",
  (value) => isString(value) && /^#[0-9a-f]{6}$/i.test(value),
);
export const content = kind<string | Uint8Array>(
  "text or a Uint8Array",
  (value) => isString(value) || value instanceof Uint8Array,
);

export const shortString: Field<string> = (value, path) =>
  atMost(LIMITS.nameLength, string(value, path), path);
export const name: Field<string> = (value, path) => shortString(nonEmpty(value, path), path);

export const isRequestId = (value: unknown): value is string | number =>
  isString(value) ? value.length <= LIMITS.nameLength : typeof value === "number" && !Number.isNaN(value);
export const anyId = kind<string | number>("a number or a short string", isRequestId);
export const id: typeof anyId = (value, path) => (isString(value) ? shortString : anyId)(value, path);

export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return (value, path) => (value === undefined ? value : field(value, path));
}

/** MakeCode treats null as it does an omitted field. */
export function nullish<Value>(field: Field<Value>): Field<Value | null | undefined> {
  return (value, path) => (value === null || value === undefined ? value : field(value, path));
}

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
    throw new MakeDockError("limit", `${subject} may hold at most ${describeBytes(limit)}.`);
  };
}
