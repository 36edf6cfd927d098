import type { Environment } from "../load-pxt.js";
import type { Pxt, PxtMainPackage, PxtRuntime, PxtRuntimeInfo } from "../pxt-api.js";

/** The packages of a new MakeCode project. Their native runtime is among the prebuilt files. */
const STANDARD_PACKAGES = ["core", "radio", "microphone"];

/** The packages that make this project's native runtime differ from the standard one. */
export function nativePackages(main: PxtMainPackage): string[] {
  const withCpp = main
    .sortedDeps()
    .filter(({ config }) => config.files.some((file) => file.endsWith(".cpp")));
  const names = withCpp.map(({ id }) => (id === "this" ? "this project" : id));
  const added = names.filter((name) => !STANDARD_PACKAGES.includes(name));
  return added.length > 0 ? added : names;
}

/** The native runtimes at hand: MakeCode's prebuilt ones, and downloads, which are cached in pxt's own form. */
export class Runtimes {
  readonly #prebuilt = new Map<string, PxtRuntime>();

  constructor(
    private readonly pxt: Pxt,
    private readonly environment: Environment,
    private readonly prebuiltShas: string[],
  ) {}

  async find(runtime: PxtRuntimeInfo): Promise<PxtRuntime | null> {
    const { pxt, environment } = this;
    const { sha } = runtime;
    if (this.prebuiltShas.includes(sha) && !this.#prebuilt.has(sha)) {
      this.#prebuilt.set(sha, { hex: (await environment.readAsset(`hexcache/${sha}.hex`)).split(/\r?\n/) });
    }
    return this.#prebuilt.get(sha) ?? pxt.hexloader.getHexInfoAsync(new pxt.SimpleHost({}), runtime);
  }

  keep(sha: string, hex: string): Promise<void> {
    const { hexloader, SimpleHost } = this.pxt;
    const stored = hexloader.stringifyHexInfoForCache({ hex: hex.split(/\r?\n/) });
    return hexloader.storeWithLimitAsync(new SimpleHost({}), "hex-keys", `hex-${sha}`, stored);
  }
}
