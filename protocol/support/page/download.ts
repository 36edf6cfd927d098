/** Long enough for any browser to have begun reading the file. */
const URL_LIFETIME = 30_000;

/** Keeps a name from leaving the download folder, or from disguising its ending with a change of direction. */
export function safeFileName(name: string): string {
  return (
    name.replace(/[\p{Cc}\p{Bidi_Control}/\\:*?"<>|]/gu, "_").replace(/^[. ]+|[. ]+$/g, "") || "download"
  );
}

/** Saves a file through the browser's downloads. */
export function download({ name, data }: { name: string; data: string | Uint8Array }): void {
  // A type that no browser shows: a blob URL has the editor's origin.
  const href = URL.createObjectURL(new Blob([data as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME);
}
