/** Shows the browser's chooser for files or a folder. Resolves to no files if it is closed. */
export function showChooser(
  kind: Partial<Pick<HTMLInputElement, "accept" | "multiple" | "webkitdirectory">>,
): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", ...kind });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Takes files that are dropped anywhere on the page. While they hover, `host` has the attribute `dropping`, with the `hint`. */
export function acceptTransfers(
  host: HTMLElement,
  onDrop: (transfer: DataTransfer) => void,
  hint = (): string => "",
): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return host.removeAttribute("dropping");
    event.preventDefault();
    host.setAttribute("dropping", hint());
  });
  addEventListener("dragleave", () => host.removeAttribute("dropping"));
  const take = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    host.removeAttribute("dropping");
    onDrop(event.dataTransfer!);
  };
  // Captured, so that an editor on the page does not paste the file as well.
  addEventListener("drop", take, { capture: true });
}
