import type { PermissionRequest } from "makedock/host";
import { showDialog } from "makedock/lit";
import { startCompiler, type RemoteCompiler } from "../../host-sdk/compiler/start-compiler.js";

const MAKECODE_API = "https://www.makecode.com/api/";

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

/** `?service=/path/` names a stand-in on the demo's own server. */
function serviceUrl(): string {
  const standIn = new URL(new URLSearchParams(location.search).get("service") ?? MAKECODE_API, location.href);
  return standIn.origin === location.origin ? standIn.href : MAKECODE_API;
}

export async function goOnline(needed: string, signal?: AbortSignal): Promise<RemoteCompiler | undefined> {
  const agreed = await showDialog({
    heading: "Use MakeCode's servers?",
    body: `This program needs ${needed}. ${new URL(serviceUrl()).host} can supply it. It is sent the C++ of the project's packages, and none of your TypeScript.`,
    buttons: [
      { label: "Stay offline", value: false },
      { label: "Go online", value: true, kind: "primary" },
    ],
    signal,
  });
  return agreed ? startCompiler(serviceUrl()) : undefined;
}
