import { ACTIONS, actionRow, type Action, type RequestBody } from "./actions.js";
import { MakeDockError } from "./errors.js";
import { anyId, optional, string } from "./fields.js";

/** An unknown action is quoted, and may be as large as a whole write. */
const LONGEST_ACTION_SHOWN = 100;

/** A request that has passed its checks. */
export type ValidRequest = { [A in Action]: { action: A; body: RequestBody<A> } }[Action];

/**
 * Checks a message from an extension against the table of actions, and returns only the fields declared there.
 * @throws a `MakeDockError` that names the field or the limit.
 */
export function validateRequest(message: Record<string, unknown>): ValidRequest {
  const action = string(message.action, "A request's action");
  if (!Object.hasOwn(ACTIONS, action))
    throw new MakeDockError("unsupported", `There is no action "${action.slice(0, LONGEST_ACTION_SHOWN)}".`);
  optional(anyId)(message.id, "A request's id");
  return {
    action,
    body: actionRow(action as Action).request(message.body, `${action}, body`),
  } as ValidRequest;
}
