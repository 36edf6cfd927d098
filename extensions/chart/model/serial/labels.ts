import { isNumeric, KNOWN_UNIT, NUMBER, readCell, type Field } from "./values.js";

const LABEL = /^\p{L}[\p{L}\p{M}\d_. ()[\]/°%-]{0,63}$/u;
const NOT_A_LABEL = /^(?:inf(?:inity)?|nan|true|false|none|null|ovf)$/i;
/** Words that make a sentence of what stands before a number. */
const PROSE =
  /(?:^| )(?:is|are|was|am|at|in|on|of|to|by|for|the|and|has|have|got|you|my|it|hello|line|version|attempt|press|wait|ready|panic|exit)(?: |$)|^Error\b|\.(?: |$)/i;
/** As in "Waiting 5 s" and "Started test 2". */
const VERB = /^(?!speed|heading|reading|bearing)[a-z]{3,}(?:ing|ed)\b/i;
const WORD = String.raw`\p{L}[\p{L}\p{M}\d_.]*`;
const SPACED_GROUP = new RegExp(
  String.raw`(${WORD}(?: ${WORD})?)((?: +${NUMBER})+)(?: ?(${KNOWN_UNIT})(?! +[-+.\d]))?(?:,? +|$)`,
  "guy",
);

/** One value takes the label as its name, and several are numbered under it. */
function named(label: string, values: Field[]): Field[] {
  return values.map((field, index) => ({
    ...field,
    series: values.length > 1 ? `${label}.${index}` : label,
  }));
}

/** `temp 21`, `temp 21 light 200` and `acc 1 2 3`, as Python's `print` writes its arguments. */
export function readSpacedLabels(line: string): Field[] | undefined {
  const fields: Field[] = [];
  let length = 0;
  for (const [text, label = "", numbers = "", unit] of line.matchAll(SPACED_GROUP)) {
    if (PROSE.test(label) || NOT_A_LABEL.test(label)) return undefined;
    if (VERB.test(label) && (unit || label.includes(" "))) return undefined;
    const cells = numbers.trim().split(/ +/);
    fields.push(
      ...named(
        label,
        cells.map((cell) => readCell("", cell + (unit ? ` ${unit}` : ""))),
      ),
    );
    length += text.length;
  }
  return length === line.length && fields.some(isNumeric) ? fields : undefined;
}

/** The cells of `temp,21`, `("temp", 21)` or `temp,21,light,200`: each text names the numbers after it. */
export function readLabelledCells(cells: Field[]): Field[] | undefined {
  const groups: { label: string; values: Field[] }[] = [];
  for (const cell of cells) {
    const text = typeof cell.value === "string" ? cell.value.replace(/ *[:=]? *$/, "") : undefined;
    const group = groups.at(-1);
    if (text !== undefined && LABEL.test(text) && !NOT_A_LABEL.test(text))
      groups.push({ label: text, values: [] });
    else if (group) group.values.push(cell);
    else return undefined;
  }
  // As in temp,21,C
  const [before, last] = groups.slice(-2);
  if (before?.values.length === 1 && last?.values.length === 0) {
    const withUnit = readCell("", `${before.values[0]!.value} ${last.label}`);
    if (withUnit.unit) groups.splice(-2, 2, { label: before.label, values: [withUnit] });
  }
  if (groups.some(({ values }) => values.length === 0)) return undefined;
  return groups.flatMap(({ label, values }) => named(label, values)).filter(({ value }) => value !== "");
}
