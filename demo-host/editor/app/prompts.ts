import type { PermissionRequest } from "makedock/host";
import { showDialog } from "makedock/lit";

/** Asks the user whether an extension may do something. */
export async function askPermission({
  extension,
  permission,
  purpose,
  everyTime,
  signal,
}: PermissionRequest): Promise<boolean | "always"> {
  const answer = await showDialog<boolean | "always">({
    heading: `${extension.title} wants to ${purpose}`,
    body: everyTime
      ? "Files that are only on the micro:bit would be lost. The Python extension can fetch them first."
      : `This extension comes from ${new URL(extension.url).host}.`,
    buttons: [
      { label: "Deny", value: false },
      ...(permission === "flash" && !everyTime ? [{ label: "Always allow", value: "always" as const }] : []),
      { label: "Allow", value: true, kind: "primary" },
    ],
    signal,
  });
  return answer ?? false;
}

/** Tells the user what went wrong. */
export async function explain(heading: string, body: string): Promise<void> {
  await showDialog({ heading, body, buttons: [{ label: "Close", value: true }] });
}

/** Asks before a deletion that cannot be undone. `why` says what keeps it from being undone. */
export function agreesToDelete(name: string, why = ""): Promise<boolean | undefined> {
  return showDialog({
    heading: `Delete ${name}?`,
    body: `${why} This cannot be undone.`.trim(),
    buttons: [
      { label: "Keep", value: false },
      { label: "Delete", value: true, kind: "danger" },
    ],
  });
}
