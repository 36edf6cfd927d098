import type { SimulatorProgram } from "makedock/compiler";
import type { ProjectFiles } from "makedock/host";
import { programSources } from "../../../protocol/support/program-sources.js";
import type { Catalogue } from "../app/catalogue.js";
import { FIRST_EXAMPLE } from "../projects/first-project.js";

/**
 * The first example as the build has compiled it, if these files make the same program. A slow computer takes longer to
 * start the compiler than to show all the rest.
 */
export async function prebuiltProgram(
  { examples }: Catalogue,
  files: Readonly<ProjectFiles>,
): Promise<SimulatorProgram | undefined> {
  const sources = programSources(files);
  if (sources !== programSources(examples[FIRST_EXAMPLE]!)) return undefined;
  const response = await fetch("first-program.json", { signal: AbortSignal.timeout(30_000) });
  const built = (await response.json()) as { files: ProjectFiles; program: SimulatorProgram };
  return sources === programSources(built.files) ? built.program : undefined;
}
