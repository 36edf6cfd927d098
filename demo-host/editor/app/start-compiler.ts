import { MakeCodeCompiler, type DownloadRequest, type LibrarySource } from "makedock/compiler";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { parseUrl } from "../../../protocol/support/url.js";
import { readDevSettings } from "../../cli/dev/settings.js";
import { agreesToGoOnline } from "../widgets/prompts.js";

/** The demo has a copy of its own, so that it needs nothing beside it but the extensions. */
export const COMPILER_ASSETS = "makecode/";

const WHAT_IS_SENT = {
  library: english("Only the names of the libraries are sent, and none of your code."),
  runtime: english("The C++ of the project's packages is sent, and none of your TypeScript."),
};

/** `?service=/path/` names a stand-in on the demo's own server. */
function standInService(): string | undefined {
  const path = new URLSearchParams(location.search).get("service");
  const url = path ? parseUrl(path, location.href) : undefined;
  return url?.origin === location.origin ? url.href : undefined;
}

function allowDownload(
  { kind, description, hosts }: DownloadRequest,
  { signal }: { signal: AbortSignal },
): Promise<boolean> {
  const sentences = [
    msg(str`This program needs ${translated(description)}.`),
    msg(str`{${hosts}, list} can supply it.`),
    translated(WHAT_IS_SENT[kind]),
  ];
  return agreesToGoOnline(sentences.join(" "), signal);
}

/** A failure to start is shown where the compiler is first needed. */
function startCompiler(libraries: LibrarySource): Promise<MakeCodeCompiler> {
  const author = readDevSettings()?.authorPackage;
  const starting = MakeCodeCompiler.start({
    assets: COMPILER_ASSETS,
    packages: author && { [author.name]: author.files },
    libraries,
    service: standInService(),
    allowDownload,
  });
  starting.catch(() => {});
  return starting;
}

/** Starts the compiler at the first call. The Blocks editor has its own, and needs this one only for a hex. */
export function compilerOnDemand(libraries: LibrarySource): () => Promise<MakeCodeCompiler> {
  let compiler: Promise<MakeCodeCompiler> | undefined;
  return () => (compiler ??= startCompiler(libraries));
}
