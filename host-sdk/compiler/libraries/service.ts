import { MakeDockError } from "../../../protocol/errors.js";
import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { describeBytes, LIMITS } from "../../../protocol/limits.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { parseUrl } from "../../../protocol/support/url.js";
import { anySignal, sleep } from "../../../protocol/support/waiting.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { MissingRuntime } from "../types.js";
import {
  isHigherTag,
  isRelease,
  parseGitHub,
  parsePackage,
  type GitHubReference,
} from "../../project/libraries/reference.js";

const REQUEST_TIMEOUT_MS = 60_000;
const BUILD_TIMEOUT_MS = 300_000;
/** As often as pxt and pxt-mkc ask whether a build has ended. */
const POLL_MS = 8000;

/** A request that brought no answer, or one with an error's `status`. A page sees no status without CORS headers. */
class Unanswered extends MakeDockError {
  constructor(
    host: string,
    readonly status?: number,
    cause?: unknown,
  ) {
    const message = status
      ? english(str`${host} answered with the error ${status}. Try again later.`)
      : english(str`${host} could not be reached. Check the network, and try again.`);
    super("build-failed", message, { cause });
  }
}

const fail = (message: string): never => {
  throw new MakeDockError("build-failed", message);
};

/** Storage behind a CDN may say "forbidden" for what it does not have. */
function undefinedIfAbsent(error: unknown): undefined {
  if (error instanceof Unanswered && (error.status === 403 || error.status === 404)) return undefined;
  throw error;
}

function keepIfUnanswered(error: unknown): Unanswered {
  if (error instanceof Unanswered) return error;
  throw error;
}

/**
 * MakeCode's web API, asked as pxt asks it. Unlike pxt, it never falls back to GitHub's own API, and says why a
 * download failed.
 */
export class Service {
  constructor(
    private readonly root: URL,
    /** Awaited before each request. Rejects if the user does not want that host contacted. */
    private readonly admit: (host: string) => Promise<void>,
    private readonly signal: AbortSignal,
  ) {}

  /** `tag` is the latest release, if the version names none. */
  async library(version: string): Promise<{ files: ProjectFiles; tag?: string }> {
    const reference = parseGitHub(version);
    const latest = reference && !reference.tag ? await this.#latestTag(reference) : undefined;
    const path = reference
      ? ["gh", reference.repository, latest ?? reference.tag, reference.folder]
      : [version.slice("pub:".length)];
    const text = await this.#request([...path.filter(Boolean), "text"].join("/")).catch(undefinedIfAbsent);
    if (text === undefined) return this.#notFound(version);
    const files =
      parsePackage(text) ?? fail(english(str`${version} is not a MakeCode library: it has no pxt.json.`));
    return { files, tag: latest };
  }

  async runtime({ sha, compileData }: MissingRuntime): Promise<string> {
    const { primaryCdnUrl } = await this.#json("clientconfig");
    const address = `${this.#address(primaryCdnUrl)}/compile/${sha}.hex`;
    // As in pxt, any failure here means that the runtime has yet to be built.
    let hex = await this.#request(address).catch(keepIfUnanswered);
    if (typeof hex !== "string") {
      const started = await this.#json("compile/extension", { data: compileData });
      await this.#awaitBuild(this.#address(started.hex).replace(/\.hex/, ".json"));
      hex = await this.#request(address);
    }
    return /^:[^]*:00000001FF/.test(hex) ? hex : this.#unexpected();
  }

  async #latestTag({ repository }: GitHubReference): Promise<string> {
    const answer = await this.#json(`gh/${repository}/refs`).catch(undefinedIfAbsent);
    const refs = isJsonObject(answer?.refs) ? answer.refs : {};
    const releases = Object.keys(refs)
      .flatMap((ref) => /^refs\/tags\/([^/]+)$/.exec(ref)?.[1] ?? [])
      .filter(isRelease);
    if (releases.length > 0) return releases.reduce((best, tag) => (isHigherTag(tag, best) ? tag : best));
    return typeof refs.HEAD === "string" ? refs.HEAD : this.#notFound(`github:${repository}`);
  }

  /** The report appears when the build has ended. Until then, pxt takes any failure for "not yet", and so does this. */
  async #awaitBuild(reportUrl: string): Promise<void> {
    const deadline = Date.now() + BUILD_TIMEOUT_MS;
    for (;;) {
      const report = await this.#json(reportUrl, undefined, fetch).catch(keepIfUnanswered);
      if (!(report instanceof Unanswered)) {
        if (report.success) return;
        return fail(english("MakeCode's compile service could not build the C++.") + errorsIn(report));
      }
      if (Date.now() + POLL_MS > deadline) {
        const last = report.status === 403 || report.status === 404 ? english("Try again.") : report.message;
        fail(
          english(
            str`MakeCode's compile service did not finish within ${BUILD_TIMEOUT_MS / 60_000} minutes. ${last}`,
          ),
        );
      }
      await sleep(POLL_MS, this.signal);
    }
  }

  async #json(path: string, body?: object, send = fetchWithRetry): Promise<Record<string, unknown>> {
    return looseJson(await this.#request(path, body, send)) ?? this.#unexpected();
  }

  async #request(path: string, body?: object, send = fetchWithRetry): Promise<string> {
    const url = new URL(path, this.root);
    await this.admit(url.host);
    try {
      const response = await send(url, {
        ...(body && {
          method: "POST",
          body: JSON.stringify(body),
          headers: { "content-type": "application/json" },
        }),
        credentials: "omit",
        referrerPolicy: "no-referrer",
        // A redirect could lead to a host that the user was not told of.
        redirect: "manual",
        cache: "no-cache",
        signal: anySignal(this.signal, AbortSignal.timeout(REQUEST_TIMEOUT_MS)),
      });
      if (response.type === "opaqueredirect" || (response.status >= 300 && response.status < 400)) {
        fail(english(str`${url.host} points to another address, which was not followed.`));
      }
      if (!response.ok) throw new Unanswered(url.host, response.status);
      return await boundedText(response);
    } catch (cause) {
      this.signal.throwIfAborted();
      if (cause instanceof MakeDockError) throw cause;
      throw new Unanswered(url.host, undefined, cause);
    }
  }

  #address(value: unknown): string {
    return typeof value === "string" && /^https?:\/\//.test(value) && parseUrl(value)
      ? value
      : this.#unexpected();
  }

  #notFound(version: string): never {
    return fail(
      english(
        str`${this.root.host} does not know ${version}. Check its name and tag, and that it is public.`,
      ),
    );
  }

  #unexpected(): never {
    return fail(
      english(str`The answer from ${this.root.host} is not MakeCode's. The network may want you to sign in.`),
    );
  }
}

/** After a long compile, Node may reuse a connection that the server has closed meanwhile. A second try opens another. */
function fetchWithRetry(url: URL, options: RequestInit): Promise<Response> {
  return fetch(url, options).catch(() => fetch(url, options));
}

async function boundedText(response: Response): Promise<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    text += piece.value;
    if (text.length <= LIMITS.writeBytes) continue;
    await reader?.cancel();
    throw new MakeDockError(
      "limit",
      english(str`A download may hold at most ${describeBytes(LIMITS.writeBytes)}.`),
    );
  }
  return text;
}

/** The C++ compiler's own error lines, or else the end of its log. */
function errorsIn(report: Record<string, unknown>): string {
  const { mbedresponse } = report as { mbedresponse?: { result?: { exception?: unknown } } };
  const lines = String(mbedresponse?.result?.exception ?? "")
    .split(/\r?\n/)
    .filter((line) => line.trim());
  const errors = lines.filter((line) => /\berror\b/i.test(line));
  return (errors.length > 0 ? errors.slice(0, 5) : lines.slice(-5)).map((line) => `\n${line}`).join("");
}
