const RETRY = "this.serialTimeout=setTimeout(this.debouncedPostAll,50)";

/**
 * pxt's simulator starts a timer for each printed line, and each renews itself for as long as the program goes on
 * printing, until they fill a core. This makes each replace the one before.
 */
export function mendSimulator(pxtsim) {
  if (!pxtsim.includes(RETRY)) throw new Error("pxtsim.js has changed. See whether it still needs mending.");
  return pxtsim.replace(RETRY, `(clearTimeout(this.serialTimeout),${RETRY})`);
}
