import { isNumeric, type Field } from "./values.js";

const PYTHON_WORDS = new Map(Object.entries({ True: "true", False: "false", None: "null" }));
const DEEPEST = 4;

/** Also reads early radio firmware's bare keys, and Python's dictionaries. */
function parseLoosely(line: string): unknown {
  const json = line.replace(
    /"(?:[^"\\]|\\.)*(?:"|$)|'([^']*)'|(?<![\w.])([A-Za-z_]\w*)( *:)?/g,
    (whole, quoted?: string, word?: string, colon?: string) => {
      if (quoted !== undefined) return JSON.stringify(quoted);
      if (colon) return `"${word}":`;
      return PYTHON_WORDS.get(whole) ?? whole;
    },
  );
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function flatten(value: unknown, series: string, depth: number): Field[] {
  if (typeof value !== "object")
    return [{ series, value: Number.isFinite(value) ? (value as number) : String(value as string) }];
  if (!value || depth > DEEPEST) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    flatten(item, series ? `${series}.${key}` : key, depth + 1),
  );
}

/** `{"x":1,"y":2}`, or a packet that MakeCode's radio has relayed. */
export function readObject(line: string): Field[] | undefined {
  const object = parseLoosely(line) as Record<string, unknown> | undefined;
  if (!object) return undefined;
  const { t, s, n, v, ...others } = object;
  if (typeof t === "number" && typeof s === "number" && Object.keys(others).length === 0) {
    return Number.isFinite(v)
      ? [{ series: typeof n === "string" && n ? n : "radio", value: v as number, time: t, sender: String(s) }]
      : [];
  }
  const fields = flatten(object, "", 0);
  return fields.some(isNumeric) ? fields : undefined;
}
