import type { PermissionRequest } from "makedock/host";
import { permissionQuestion } from "makedock/languages";
import { showDialog, type DialogOptions } from "makedock/lit";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { labelOf } from "../../../protocol/support/localize/own-labels.js";

/** Shows a dialog whose only button closes it. */
export async function showUntilClosed(dialog: Omit<DialogOptions<boolean>, "buttons">): Promise<void> {
  await showDialog({ ...dialog, buttons: [{ label: msg("Close"), value: true }] });
}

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
export function explain(heading: string, body: string): Promise<void> {
  return showUntilClosed({ heading: translated(heading), body: translated(body) });
}

/** Asks before a deletion that cannot be undone. `why` says what keeps it from being undone. */
export function agreesToDelete(heading: string, why = ""): Promise<boolean> {
  const body = `${translated(why)} ${msg("This cannot be undone.")}`.trim();
  return askToConfirm({ heading, body, no: msg("Keep"), yes: msg("Delete"), kind: "danger" });
}

/** Asks before work that is not saved is lost. `body` says which. */
export function agreesToLose(body: string): Promise<boolean> {
  const heading = msg("Some work is not saved");
  return askToConfirm({ heading, body, no: msg("Go back"), yes: msg("Lose it"), kind: "danger" });
}

/** Asks before anything is fetched from MakeCode. `body` says what, and what is sent. */
export function agreesToGoOnline(body: string, signal?: AbortSignal): Promise<boolean> {
  const heading = msg("Use MakeCode's servers?");
  return askToConfirm({ heading, body, no: msg("Stay offline"), yes: msg("Go online"), signal });
}
