/** What `makedock dev` tells the demo page. This file runs in both, so it imports nothing. */
export interface DevSettings {
  /** Serves the same paths as the page's own origin, but is another site: frames load from here. */
  frameOrigin: string;
  /** The package being written. It has `simx`, or else an absolute `extension.url` in its pxt.json. */
  authorPackage?: {
    name: string;
    files: Record<string, string>;
    simx?: { channel: string; url: string; aspectRatio?: number };
  };
}

/** The first port that the dev server tries. */
export const DEFAULT_PORT = 3240;
/** Where the page being written is served, on the frames' origin. */
export const AUTHOR_PATH = "/author/";
/** The address of the page being written, where the dev server has got its first port. */
export const USUAL_AUTHOR_URL = `http://127.0.0.1:${DEFAULT_PORT}${AUTHOR_PATH}`;
/** The id of the element in which the dev server hands its settings to the demo. */
export const SETTINGS_ELEMENT_ID = "makedock-dev";

/** Undefined when the page comes from any other server. */
export function readDevSettings(): DevSettings | undefined {
  const json = document.getElementById(SETTINGS_ELEMENT_ID)?.textContent;
  return json ? (JSON.parse(json) as DevSettings) : undefined;
}
