import * as v from "valibot";
import { ACTIONS, actionRow, type Action, type RequestBody } from "./actions.js";
import { MakeDockError } from "./errors.js";
import { id } from "./fields.js";
import type { RequestId } from "./messages.js";

/** Messages quote the input, which may be as large as a whole write. */
const LONGEST_MESSAGE = 200;

export type ValidRequest = { [A in Action]: { action: A; body: RequestBody<A> } }[Action];

export function isRequestId(value: unknown): value is RequestId {
  return v.is(id, value);
}

function refuse(code: "invalid" | "unsupported" | "limit", message: string): never {
  const shortened = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message;
  throw new MakeDockError(code, shortened);
}

/**
 * Checks a message from an extension against the table of actions, and returns only the fields declared there.
 * @throws a `MakeDockError` that names the field or the limit.
 */
export function validateRequest(message: Record<string, unknown>): ValidRequest {
  const { action, body } = message;
  if (typeof action !== "string") refuse("invalid", "A request needs an action, as a string.");
  if (!Object.hasOwn(ACTIONS, action)) refuse("unsupported", `There is no action "${action}".`);
  if (message.id !== undefined && !isRequestId(message.id)) {
    refuse("invalid", "A request's id must be a number or a short string.");
  }

  const result = v.safeParse(actionRow(action as Action).request, body, { abortEarly: true });
  if (result.success) return { action, body: result.output } as ValidRequest;

  const [issue] = result.issues;
  if (issue.type === "check") refuse("limit", issue.message);
  const field = ["body", ...(issue.path ?? []).map((step) => String(step.key).slice(0, 40))].join(".");
  return refuse(issue.type.startsWith("max_") ? "limit" : "invalid", `${action}, ${field}: ${issue.message}`);
}
