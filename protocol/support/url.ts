/** The URL, or undefined if the text is none. `URL.parse` and `URL.canParse` are too new for Safari 16. */
export function parseUrl(text: string, base?: string | URL): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
