/** Shows the browser's file chooser. Call it from a click. Resolves to no files if it is closed. */
export function pickFiles({ accept = "", multiple = false } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", accept, multiple });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Takes files that are dropped anywhere on the page. `host` has the attribute `dropping` while they hover. */
export function acceptDrops(host: HTMLElement, onFiles: (files: File[]) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (host.toggleAttribute("dropping", hasFiles(event))) event.preventDefault();
  });
  addEventListener("dragleave", () => host.removeAttribute("dropping"));
  // Captured, so that an editor on the page does not paste the file as well.
  addEventListener(
    "drop",
    (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      host.removeAttribute("dropping");
      onFiles([...(event.dataTransfer?.files ?? [])]);
    },
    { capture: true },
  );
}
