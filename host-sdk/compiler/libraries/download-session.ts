import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { addressesOf } from "../../project/libraries/reference.js";
import type { RunningEngine } from "../engine/start-engine.js";
import type { Missing } from "../types.js";
import { Service } from "./service.js";

const MAKECODE_API = "https://www.makecode.com/api/";
/** Where MakeCode reports on the runtimes that it builds, and where it keeps them. */
const MAKECODE_BUILD_HOSTS = ["makecode.com", "cdn.makecode.com"];

/** Something that a program needs and that only MakeCode's servers have. */
export interface DownloadRequest {
  /** For a `runtime`, the C++ of the project's packages is sent. For a `library`, only its name. */
  kind: "library" | "runtime";
  /** The packages that need the download. */
  packages: string[];
  /** Completes "The program needs …". */
  description: string;
  /** No other host is contacted without asking again. */
  hosts: string[];
}

/** Whether and from where the compiler may download. */
export interface DownloadOptions {
  /** Asked before anything is requested from anywhere. Without it, the compiler stays offline. */
  allowDownload?(request: DownloadRequest, options: { signal: AbortSignal }): boolean | Promise<boolean>;
  /** The root of MakeCode's web API, or of a mirror of it. */
  service?: string;
}

/** The user said no, or could not be asked. */
export class Declined extends MakeDockError {
  constructor(missing: Missing) {
    const message =
      missing.kind === "library"
        ? `${statement(missing)} ${english("Otherwise go online, as only MakeCode's servers have a copy.")}`
        : english(str`The program needs ${describe(missing)}, which only MakeCode's servers have.`);
    super("build-failed", message);
  }
}

/** What is missing and, for libraries, how to supply them without the internet. */
function statement(missing: Missing): string {
  const need = describe(missing);
  if (missing.kind === "runtime") return english(str`The program needs ${need}.`);
  const addresses = addressesOf(missing.libraries);
  return missing.libraries.length > 1
    ? english(
        str`The program needs ${need}: ${addresses}. Drop each one's zip on the editor's page, or put it in a folder of libraries.`,
      )
    : english(
        str`The program needs ${need}: ${addresses}. Drop its zip on the editor's page, or put it in a folder of libraries.`,
      );
}

function describe(missing: Missing): string {
  if (missing.kind === "runtime") return missing.description;
  const { packages, libraries } = missing;
  if (libraries.every(({ version }) => version.startsWith("github:"))) {
    return packages.length > 1
      ? english(str`the libraries {${packages}, list} from GitHub`)
      : english(str`the library ${packages[0]} from GitHub`);
  }
  return packages.length > 1
    ? english(str`the libraries {${packages}, list}`)
    : english(str`the library ${packages[0]}`);
}

/** The downloads for one build. Agreeing to a library covers those that it needs in turn. */
export class DownloadSession {
  readonly #root: URL;
  readonly #agreed = { library: new Set<string>(), runtime: new Set<string>() };

  constructor(
    private readonly options: DownloadOptions,
    private readonly engine: RunningEngine,
    private readonly signal: AbortSignal,
    private readonly onAsking: (isAsking: boolean) => void = () => {},
  ) {
    this.#root = new URL((options.service ?? MAKECODE_API).replace(/\/?$/, "/"), globalThis.location?.href);
  }

  requestFor(missing: Missing): DownloadRequest {
    const { kind, packages } = missing;
    const buildsAtMakeCode = kind === "runtime" && this.#root.href === MAKECODE_API;
    const hosts = [this.#root.host, ...(buildsAtMakeCode ? MAKECODE_BUILD_HOSTS : [])];
    return { kind, packages, description: describe(missing), hosts };
  }

  async fetch(missing: Missing): Promise<void> {
    const service = new Service(this.#root, (host) => this.#admit(missing, host), this.signal);
    try {
      if (missing.kind === "runtime") {
        for (const runtime of missing.runtimes) {
          const hex = await service.runtime(runtime);
          await this.engine.call((api) => api.keepRuntime(runtime.sha, hex));
        }
      } else {
        for (const { version } of missing.libraries) {
          const { files, tag } = await service.library(version);
          await this.engine.call((api) => api.keepLibrary(version, files, tag));
        }
      }
    } catch (cause) {
      if (cause instanceof Declined || !(cause instanceof MakeDockError)) throw cause;
      throw new MakeDockError(cause.code, `${statement(missing)} ${cause.message}`, { cause });
    }
  }

  async #admit(missing: Missing, host: string): Promise<void> {
    const request = this.requestFor(missing);
    const { signal } = this;
    const agreed = this.#agreed[request.kind];
    if (agreed.has(host)) return;
    const hosts = request.hosts.includes(host) ? request.hosts : [host];
    this.onAsking(true);
    const agrees = await this.options.allowDownload?.({ ...request, hosts }, { signal });
    signal.throwIfAborted();
    if (!agrees) throw new Declined(missing);
    this.onAsking(false);
    for (const named of hosts) agreed.add(named);
  }
}
