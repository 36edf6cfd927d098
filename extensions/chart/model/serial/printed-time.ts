import { readTimeHeading, SECOND, timeUnitOf, type TimeHeading } from "./time-headings.js";
import { isNumeric, type Field } from "./values.js";

const MOST_REMEMBERED = 1000;
const headings = new Map<string, TimeHeading | undefined>();

function headingOf(series: string): TimeHeading | undefined {
  if (headings.has(series)) return headings.get(series);
  if (headings.size === MOST_REMEMBERED) headings.clear();
  const heading = readTimeHeading(series.replace(/^data\./, ""));
  // A program that prints `hours` is more likely counting them than telling the time.
  const isMeasurement = heading?.strangeUnit !== undefined || (heading?.isBareUnit && heading.unit! > SECOND);
  headings.set(series, isMeasurement ? undefined : heading);
  return headings.get(series);
}

/** The field of a line that holds its time. */
export interface PrintedTime {
  field: Field;
  /** In milliseconds. Undefined where the line does not say. */
  unit?: number;
}

/** The one field of a line that tells when the others were measured, as in `time:5,x:1` or under `Time (s),x`. */
export function printedTimeOf(fields: Field[]): PrintedTime | undefined {
  if (fields.length < 2) return undefined;
  const times = fields.filter(
    (field) => isNumeric(field) && field.time === undefined && headingOf(field.series),
  );
  const [field] = times;
  if (!field || times.length > 1 || !fields.some((other) => other !== field && isNumeric(other)))
    return undefined;
  const unit = field.unit ? timeUnitOf(field.unit) : headingOf(field.series)?.unit;
  return field.unit && !unit ? undefined : { field, unit };
}
