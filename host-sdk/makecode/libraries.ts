import { MakeDockError } from "../../protocol/errors.js";
import { english, str } from "../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../host/contracts.js";
import { finderFor, type LibrarySource } from "../project/libraries/copies.js";
import { gatherLibraries, type Substitute } from "../project/libraries/gather.js";
import { addressesOf, dependenciesOf, type Dependency } from "../project/libraries/reference.js";
import { BITMAP, SHIELD, shieldAlias } from "../project/libraries/shield.js";
import type { Libraries } from "./messages.js";

/** The sprite editor asks for MakeCode's `bitmap`, whose names would clash with those of MakeDock's shield library. */
function hasOwnBitmaps(shield: Readonly<ProjectFiles> = {}): boolean {
  return "bitmap.ts" in shield && dependenciesOf(shield).every(({ name }) => name !== BITMAP);
}

/** The packages at hand, and the libraries that the compiler would take, each by the name that it is asked for. */
export async function librariesFor(
  project: Readonly<ProjectFiles>,
  packages: Libraries,
  source?: LibrarySource,
  onMissing?: (missing: Dependency[]) => void,
): Promise<Libraries> {
  // As in the compiler, the shield library at hand stands in for the one on GitHub.
  const substitute = ({ name }: Dependency): Substitute | undefined =>
    name === SHIELD && packages[SHIELD] ? { files: packages[SHIELD] } : undefined;
  const supplied = source && finderFor(source);
  const { libraries, missing } = await gatherLibraries(project, { packages, substitute, supplied });
  const found = new Map(Object.entries(packages));
  const forTests = dependenciesOf(project, "testDependencies").map(({ name }) => name);
  const needed = missing.filter(({ name }) => !found.has(name) && !forTests.includes(name));
  if (needed.length > 0) onMissing?.(needed);
  for (const [name, { files }] of libraries) found.set(name, files);
  if (hasOwnBitmaps(libraries.get(SHIELD)?.files)) found.set(BITMAP, shieldAlias(BITMAP));
  return Object.fromEntries(found);
}

/** The editor downloads nothing, so it cannot open a project that lacks a library. */
export function refuseWithout(missing: Dependency[]): never {
  const names = missing.map(({ name }) => name);
  throw new MakeDockError(
    "unsupported",
    english(
      str`The project needs {${names}, list} from the web, and holds no copy: ${addressesOf(missing)}.`,
    ),
  );
}
