const OPEN_MESSAGE = "makedock/chart/open";

/** Hears the files that the editor's page posts to this one, such as a board's data log. */
export function acceptHandedFiles(onFile: (file: File) => void): void {
  addEventListener("message", ({ source, data }: MessageEvent<{ type?: unknown; file?: unknown } | null>) => {
    if (source === parent && data?.type === OPEN_MESSAGE && data.file instanceof File) onFile(data.file);
  });
}
