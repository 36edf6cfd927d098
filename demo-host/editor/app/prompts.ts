import type { PermissionRequest } from "makedock/host";
import { permissionQuestion } from "makedock/languages";
import { showDialog } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { labelOf } from "../../../protocol/support/localize/own-labels.js";

/** Asks the user whether an extension may do something. */
export async function askPermission({
  extension,
  permission,
  purpose,
  everyTime,
  signal,
}: PermissionRequest): Promise<boolean | "always"> {
  const title = labelOf({ name: extension.name, label: extension.title }, translated);
  const answer = await showDialog<boolean | "always">({
    heading: translated(permissionQuestion({ extension: { ...extension, title }, purpose })),
    body: everyTime
      ? msg("Files that are only on the micro:bit would be lost. The Python extension can fetch them first.")
      : msg(str`This extension comes from ${new URL(extension.url).host}.`),
    buttons: [
      { label: msg("Deny"), value: false },
      ...(permission === "flash" && !everyTime
        ? [{ label: msg("Always allow"), value: "always" as const }]
        : []),
      { label: msg("Allow"), value: true, kind: "primary" },
    ],
    signal,
  });
  return answer ?? false;
}

/** Tells the user what went wrong. */
export async function explain(heading: string, body: string): Promise<void> {
  await showDialog({
    heading: translated(heading),
    body: translated(body),
    buttons: [{ label: msg("Close"), value: true }],
  });
}

/** Asks before a deletion that cannot be undone. `why` says what keeps it from being undone. */
export function agreesToDelete(heading: string, why = ""): Promise<boolean | undefined> {
  return showDialog({
    heading,
    body: `${translated(why)} ${msg("This cannot be undone.")}`.trim(),
    buttons: [
      { label: msg("Keep"), value: false },
      { label: msg("Delete"), value: true, kind: "danger" },
    ],
  });
}
