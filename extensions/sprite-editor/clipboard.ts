/** Call it from a click. A sandboxed frame has no `navigator.clipboard`, but may cause a copy event. */
export function copyToClipboard(text: string): boolean {
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("copy", supply, { capture: true });
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", supply, { capture: true });
  return isCopied;
}
