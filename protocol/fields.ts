import * as v from "valibot";
import { describeBytes, exceedsBytes, LIMITS } from "./limits.js";

export const name = v.pipe(v.string(), v.nonEmpty(), v.maxLength(LIMITS.nameLength));

export const id = v.union([v.pipe(v.string(), v.maxLength(LIMITS.nameLength)), v.number()]);

/** MakeCode treats null as it does an omitted field. */
export const text = v.nullish(v.string());

export const colour = v.pipe(v.string(), v.regex(/^#[0-9a-f]{6}$/i));

export const bytes = v.custom<Uint8Array>((value) => value instanceof Uint8Array, "Expected a Uint8Array");

/** A size limit over the parts of a request that can be large. */
export function withinBytes<Body>(
  subject: string,
  limit: number,
  parts: (body: Body) => (string | Uint8Array | null | undefined)[],
): v.CheckAction<Body, string> {
  return v.check(
    (body: Body) => !exceedsBytes(limit, ...parts(body).map((part) => part ?? "")),
    `${subject} may hold at most ${describeBytes(limit)}.`,
  );
}
