/** The meanings are comments, which docs/protocol.md takes over, so that no page has to load them. */
const ERROR_CODES = [
  "invalid", // The request or the input is malformed.
  "unsupported", // The action does not exist, or this editor cannot do it.
  "denied", // The embedder or the user did not allow it.
  "limit", // A stated limit was exceeded.
  "conflict", // The file belongs to the user or to another extension.
  "cancelled", // The caller or the user cancelled.
  "timeout", // No answer came in time.
  "no-editor", // The page is not inside an editor.
  "storage", // The project could not be stored.
  "build-failed", // The project does not compile.
  "bad-hex", // The hex file is damaged or too large for the board.
  "wrong-board", // The program is for another version of the micro:bit.
  "disconnected", // No board is connected, or it was unplugged.
  "busy", // Another operation, tab or program is using the board.
  "locked", // The board's debug port is locked, and unlocking it would erase it.
  "device", // The board failed or misbehaved.
  "failed", // Any other failure.
] as const;

/** The kind of a failure. */
export type ErrorCode = (typeof ERROR_CODES)[number];

/** A failure with a code for programs and a message for people. */
export class MakeDockError extends Error {
  /** Always the class's name. */
  override readonly name = "MakeDockError";

  constructor(
    /** The kind of failure, for a program to act on. */
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

const CODES_BY_NAME = new Map<unknown, ErrorCode>([
  ["AbortError", "cancelled"],
  ["TimeoutError", "timeout"],
]);

/** Gives any thrown value a code. An embedder's own errors may carry one without being a `MakeDockError`. */
export function toMakeDockError(thrown: unknown): MakeDockError {
  if (thrown instanceof MakeDockError) return thrown;
  const { code, name, message } = Object(thrown) as Record<string, unknown>;
  const known = ERROR_CODES.includes(code as ErrorCode);
  const fallback = CODES_BY_NAME.get(name) ?? "failed";
  const text = typeof message === "string" ? message : String(thrown);
  return new MakeDockError(known ? (code as ErrorCode) : fallback, text, { cause: thrown });
}
