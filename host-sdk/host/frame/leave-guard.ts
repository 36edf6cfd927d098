/** Has the browser ask before this page is left or reloaded. Returns the function that ends it. */
export function guardLeaving(): () => void {
  const ask = (event: Event): void => event.preventDefault();
  // A test's editor has no page.
  globalThis.addEventListener?.("beforeunload", ask);
  return () => globalThis.removeEventListener?.("beforeunload", ask);
}
