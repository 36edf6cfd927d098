import type { Environment } from "../load-pxt.js";
import type { Pxt, PxtRuntime, PxtRuntimeInfo } from "../pxt-api.js";

/** The native runtimes that every project may use: MakeCode's prebuilt ones, and downloads, cached in pxt's own form. */
export class RuntimeStore {
  readonly #prebuilt = new Map<string, PxtRuntime>();

  constructor(
    private readonly pxt: Pxt,
    private readonly environment: Environment,
    private readonly prebuiltShas: string[],
  ) {}

  async find(runtime: PxtRuntimeInfo): Promise<PxtRuntime | undefined> {
    const { pxt, environment } = this;
    const { sha } = runtime;
    if (this.prebuiltShas.includes(sha) && !this.#prebuilt.has(sha)) {
      this.#prebuilt.set(sha, { hex: (await environment.readAsset(`hexcache/${sha}.hex`)).split(/\r?\n/) });
    }
    const found =
      this.#prebuilt.get(sha) ?? (await pxt.hexloader.getHexInfoAsync(new pxt.SimpleHost({}), runtime));
    return found?.hex ? found : undefined;
  }

  keep(sha: string, hex: string): Promise<void> {
    const { hexloader, SimpleHost } = this.pxt;
    const stored = hexloader.stringifyHexInfoForCache({ hex: hex.split(/\r?\n/) });
    return hexloader.storeWithLimitAsync(new SimpleHost({}), "hex-keys", `hex-${sha}`, stored);
  }
}
