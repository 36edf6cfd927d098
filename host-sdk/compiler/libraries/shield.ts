import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import type { Packages, CompileTarget } from "../types.js";
import { gatherLibraries, type Gathered, type LibrarySources } from "../../project/libraries/gather.js";
import { dependenciesOf } from "../../project/libraries/reference.js";
import { BITMAP, SHIELD, shieldAlias } from "../../project/libraries/shield.js";
import { isUpstreamShield, reachesNative, substituteFor, UPSTREAM_SHIELD } from "./substitutes.js";

/** A package without files. A project that has it is built for a board with upstream's library. */
const LARGE_SCREEN = "large-screen-shield";
/** Names from the C++ of MakeCode's `bitmap`. */
const NATIVE_BITMAP = /\b(?:(?:bitmaps|BitmapMethods)::|RefImage\b)/;

const REMARKS = {
  small: english(
    str`This uses MakeDock's own shield library, which works offline and drives shields with a small screen. For a large screen, add the package ${LARGE_SCREEN}.`,
  ),
  large: english(
    "The simulator uses MakeDock's own shield library. A board gets microbit-apps/display-shield, which is built online.",
  ),
  bitmap: english("This uses MakeDock's own bitmap library, which works offline, in place of MakeCode's."),
};

/** Whether the program is compiled with MakeDock's shield library. */
export const usesOurShield = ({ libraries }: Gathered): boolean =>
  Boolean(libraries.get(SHIELD)?.isSubstitute);

/** Our library and MakeCode's `bitmap` cannot be in one program, here or when MakeCode opens the hex. */
function reconcile(project: Readonly<ProjectFiles>, { libraries }: Gathered, others: ProjectFiles[]): void {
  const named = [project, ...others].flatMap((files) => dependenciesOf(files));
  const othersNeedBitmap = others.some((files) => dependenciesOf(files).some(({ name }) => name === BITMAP));
  const upstream =
    named.find(({ version }) => isUpstreamShield(version))?.version ??
    (othersNeedBitmap ? UPSTREAM_SHIELD : undefined);
  // Without such a version, the hex carries our library.
  libraries.get(SHIELD)!.versions = [upstream ?? "*"];
  if (!libraries.has(BITMAP)) return;
  libraries.set(BITMAP, {
    files: shieldAlias(BITMAP),
    versions: ["*"],
    isSubstitute: true,
    isLeftOut: !upstream,
  });
}

/** Gathers a project's libraries, with our own for the shield and for bitmaps wherever they will do. */
export async function gatherWithShield(
  project: Readonly<ProjectFiles>,
  target: CompileTarget,
  sources: LibrarySources & { packages: Packages },
): Promise<Gathered> {
  const gather = ({ usesUpstream }: { usesUpstream: boolean }): Promise<Gathered> =>
    gatherLibraries(project, {
      ...sources,
      substitute: (dependency) =>
        sources.substitute?.(dependency) ?? substituteFor(dependency, { ...sources, usesUpstream }),
    });
  const isLarge = dependenciesOf(project).some(({ name }) => name === LARGE_SCREEN);
  if (isLarge && target !== "simulator") return gather({ usesUpstream: true });

  const gathered = await gather({ usesUpstream: false });
  const bitmap = gathered.libraries.get(BITMAP);
  if (!usesOurShield(gathered) && !bitmap?.isSubstitute) return gathered;
  const others = [...gathered.libraries.values()].flatMap(({ files, isSubstitute }) =>
    isSubstitute ? [] : [files],
  );
  if ([project, ...others].some((files) => reachesNative(files, NATIVE_BITMAP)))
    return gather({ usesUpstream: true });

  if (usesOurShield(gathered)) {
    reconcile(project, gathered, others);
    gathered.remarks.push(isLarge ? REMARKS.large : REMARKS.small);
  } else if (bitmap) {
    bitmap.isInMakeCode = true;
    gathered.remarks.push(REMARKS.bitmap);
  }
  return gathered;
}

/** The palette of the package nearest the top, as hex digits. Empty if that is not a list of `#rrggbb`. */
export function projectPalette(project: Readonly<ProjectFiles>, { libraries }: Gathered): string {
  const packages = [project, ...[...libraries.values()].map(({ files }) => files)];
  const palette = packages.map((files) => looseConfig(files).palette).find(Boolean);
  const isValid = Array.isArray(palette) && palette.every((colour) => /^#[0-9a-f]{6}$/i.test(String(colour)));
  return isValid ? palette.join("").replaceAll("#", "") : "";
}
