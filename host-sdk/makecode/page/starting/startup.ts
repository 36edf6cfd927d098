import { MakeDockError } from "../../../../protocol/errors.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { wrap } from "../../../pxt/patch.js";
import { makecode } from "../internals.js";

function missing(what: string): MakeDockError {
  return new MakeDockError(
    "failed",
    english(str`The MakeCode editor could not load ${what}. Serve the whole of dist/makecode/.`),
  );
}

/** Rejects once a part of the editor has failed to load, for which MakeCode itself would wait for ever. */
export function watchLoading(): Promise<never> {
  const failure = new Promise<never>((_resolve, reject) => {
    if (!makecode.pxt) reject(missing("pxtapp.js"));
    else if (!makecode.pxtTargetBundle) reject(missing("target.js"));
    const onError = ({ target }: Event): void => {
      if (target instanceof HTMLScriptElement) reject(missing(target.src));
      if (target instanceof HTMLLinkElement && target.rel === "stylesheet") reject(missing(target.href));
    };
    addEventListener("error", onError, true);
    window.Worker = class extends Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options);
        const fail = (): void => reject(missing(english(str`${url}, or a script that it needs`)));
        this.addEventListener("error", fail);
        this.addEventListener("message", () => this.removeEventListener("error", fail));
      }
    };
  });
  failure.catch(() => undefined);
  return failure;
}

/** Resolves when MakeCode is ready to be given a project. */
export function makecodeStarted(): Promise<void> {
  return new Promise((resolve) => {
    addEventListener("DOMContentLoaded", () => {
      if (!makecode.E) return;
      wrap(makecode.E.workspace, "loadedAsync", (original) => original().then(resolve));
    });
  });
}
