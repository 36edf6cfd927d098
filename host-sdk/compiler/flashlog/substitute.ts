// MakeCode's `flashlog`, under `datalogger`, has C++ that only its compile service can build. Ours, in package/, runs
// on the prebuilt runtimes. The simulator keeps MakeCode's, and so does the project in a saved hex.
import { english, str } from "../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Gathered, LibrarySources, Substitute } from "../../project/libraries/gather.js";
import { dependenciesOf, type Dependency } from "../../project/libraries/reference.js";
import { EXACT_RUNTIME } from "../engine/runtimes/runtime-choice.js";
import { gatherWithShield } from "../libraries/shield.js";
import { reachesNative, withFields } from "../libraries/substitutes.js";
import type { Packages, CompileTarget } from "../types.js";

const FLASHLOG = "flashlog";
const DATALOGGER = "datalogger";
const OURS = "offline-flashlog";
/** Code that reaches CODAL's log by itself, which must then be the only one. */
const NATIVE_LOG = /\bflashlog::|\buBit\.log\b/;

const REMARK = english(
  str`This logs with MakeDock's own flashlog, which builds offline but cannot send the log by Bluetooth. For MakeCode's, add the package ${EXACT_RUNTIME}.`,
);

interface Sources extends LibrarySources {
  packages: Packages;
  /** MakeCode's own packages. */
  bundled: Packages;
}

function substituteFor({ name }: Dependency, { packages, bundled }: Sources): Substitute | undefined {
  if (!bundled[FLASHLOG] || !packages[OURS]) return undefined;
  if (name === FLASHLOG) return { files: withFields(packages[OURS], { name }) };
  // Its settings, which are for sending the log by Bluetooth, would ask for another runtime.
  return name === DATALOGGER ? { files: withFields(bundled[DATALOGGER]!, { yotta: undefined }) } : undefined;
}

/** Gathers a project's libraries, with our `flashlog` wherever it will do. */
export async function gatherWithFlashlog(
  project: Readonly<ProjectFiles>,
  target: CompileTarget,
  sources: Sources,
): Promise<Gathered> {
  const withMakeCodes = (): Promise<Gathered> => gatherWithShield(project, target, sources);
  if (target === "simulator" || dependenciesOf(project).some(({ name }) => name === EXACT_RUNTIME))
    return withMakeCodes();

  const substitute = (dependency: Dependency): Substitute | undefined => substituteFor(dependency, sources);
  const gathered = await gatherWithShield(project, target, { ...sources, substitute });
  const { libraries, remarks } = gathered;
  if (!libraries.get(FLASHLOG)?.isSubstitute) return gathered;
  const packages = [project, ...[...libraries.values()].map(({ files }) => files)];
  if (packages.some((files) => reachesNative(files, NATIVE_LOG))) return withMakeCodes();
  for (const [name, library] of libraries)
    if (name === FLASHLOG || name === DATALOGGER) library.isInMakeCode = true;
  remarks.push(REMARK);
  return gathered;
}
