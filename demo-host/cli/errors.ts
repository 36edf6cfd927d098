const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EEXIST: "it exists already",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its symbolic links form a loop",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is a file, not a folder",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
};

/** An error's code, such as `ENOENT`, or an empty string. */
export function errorCode(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code ?? "");
}

/** Names the file and the cause, without a stack trace. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { path } = error as NodeJS.ErrnoException;
  const cause = SYSTEM_CAUSES[errorCode(error)];
  return path && cause ? `${path}: ${cause}.` : error.message;
}
