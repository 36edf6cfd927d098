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

/** Asks before a deletion that cannot be undone. */
export function agreesToDelete(name: string): Promise<boolean | undefined> {
  return showDialog({
    heading: `Delete ${name}?`,
    body: "This cannot be undone.",
    buttons: [
      { label: "Keep", value: false },
      { label: "Delete", value: true, kind: "danger" },
    ],
  });
}
