// A page may demand Trusted Types for all that becomes code. Only MakeDock's own scripts pass through here.
type Vouch = (text: string) => string;

interface Policy {
  createScript: Vouch;
  createScriptURL: Vouch;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

const AS_IT_IS: Policy = { createScript: (text) => text, createScriptURL: (text) => text };
let policy: Policy | undefined;

function ourPolicy(): Policy {
  try {
    return (policy ??= trustedTypes.createPolicy("makedock", AS_IT_IS));
  } catch {
    // There are none here, or the page's list of policies leaves ours out. Plain text does unless they are required.
    return (policy = AS_IT_IS);
  }
}

/** Starts a worker from one of our own scripts. */
export const startWorker = (url: string, options: WorkerOptions): Worker =>
  new Worker(ourPolicy().createScriptURL(url), options);

/**
 * Makes a function of code that we wrote or ship.
 * @throws an `EvalError` under a Content Security Policy without `'unsafe-eval'`.
 */
export function makeFunction(parameters: readonly string[], body: string): unknown {
  // `new Function` takes no trusted script in some browsers.
  return globalThis.eval(ourPolicy().createScript(`(function (${parameters.join()}) {\n${body}\n})`));
}
