import { refuse } from "../../protocol/support/refuse.js";

/** The address of the served `dist/compiler/`, with its closing slash. */
export function assetFolder(assets: string | URL | undefined): URL {
  if (assets === undefined)
    refuse("In a page, give `assets`: the address of the folder compiler/ that makedock copy makes.");
  return new URL(String(assets).replace(/\/?$/, "/"), globalThis.document?.baseURI ?? location.href);
}
