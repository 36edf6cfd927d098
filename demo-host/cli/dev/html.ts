/** The `Content-Type` of a page. */
export const HTML_TYPE = "text/html; charset=utf-8";

/** JSON that is safe inside a `<script>` element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** Adds markup to a page's head, whichever of the optional tags it has. */
export function addToHead(page: string, markup: string): string {
  const at = /<\/head\s*>|<body[\s>]/i.exec(page)?.index ?? page.length;
  return page.slice(0, at) + markup + page.slice(at);
}
