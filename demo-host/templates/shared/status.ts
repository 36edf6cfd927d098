import type { SaveStatus } from "makedock/autosave";

export function describeStatus(status: SaveStatus): string {
  switch (status.kind) {
    case "saved":
      return "Saved";
    case "saving":
      return "Saving…";
    case "conflict":
      return "This was changed elsewhere while you were editing it here.";
    default:
      return `Your changes are not saved. ${status.message}`;
  }
}
