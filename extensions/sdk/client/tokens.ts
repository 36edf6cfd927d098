import { PLAIN_VALUE, type Tokens } from "../../../protocol/tokens.js";

/** Sets an editor's tokens on the page, in place of those `before`. Any site can frame a page, so each is checked here too. */
export function applyTokens(tokens: Tokens | undefined, before?: Tokens): void {
  for (const name in { ...before, ...tokens }) {
    const value = tokens?.[name as keyof Tokens] ?? "";
    if (name.startsWith("--md-"))
      globalThis.document?.documentElement.style.setProperty(name, PLAIN_VALUE.test(value) ? value : "");
  }
}
