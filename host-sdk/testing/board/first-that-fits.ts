import type { BoardVersion } from "../../../protocol/data.js";
import { toMakeDockError } from "../../../protocol/errors.js";

/** Tries the version that is asked for. Without one it tries a V2, and a V1 if the program is not for a V2. */
export function onFirstThatFits<Result>(
  version: BoardVersion | undefined,
  attempt: (version: BoardVersion) => Promise<Result>,
): Promise<Result> {
  return attempt(version ?? "V2").catch((error: unknown) => {
    if (version || toMakeDockError(error).code !== "wrong-board") throw error;
    return attempt("V1");
  });
}
