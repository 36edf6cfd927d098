/** No sensor has more. A number with more digits is the result of a division. */
const MOST_MEASURED = 11;
/** Beyond these, a double has only the noise of its arithmetic. */
const MOST_TRUE = 15;

const withDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/**
 * A computed value, such as a mean or a slope. `spread` is how far apart the data's values are: it gets the digits
 * that tell those apart, and its whole part is never rounded.
 */
export function formatComputed(value: number, spread = 0): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const forSpread = spread > 0 ? Math.ceil(Math.log10(size / spread)) + 3 : 0;
  const digits = Math.max(size < 1 ? 3 : 5, Math.ceil(Math.log10(size)), forSpread);
  return String(withDigits(value, Math.min(digits, MOST_TRUE)));
}

/** A value of the data, with the digits that it has. One with too many is rounded, and says so. */
export function formatMeasured(value: number | string | undefined, spread = 0): string {
  if (typeof value !== "number") return value ?? "";
  if (!Number.isFinite(value)) return "–";
  if (Number.isSafeInteger(value)) return String(value);
  const whole = withDigits(value, MOST_TRUE);
  const rounded = formatComputed(value, spread);
  return whole === withDigits(value, MOST_MEASURED) || whole === Number(rounded)
    ? String(whole)
    : `≈${rounded}`;
}
