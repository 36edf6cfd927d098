import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { gatherLibraries, type Gathered, type LibrarySources } from "../../project/libraries/gather.js";
import { dependenciesOf, type Dependency } from "../../project/libraries/reference.js";
import { replace } from "../../pxt/patch.js";
import { gatherWithFlashlog } from "../flashlog/substitute.js";
import { projectPalette, usesOurShield } from "../libraries/shield.js";
import { V2_ONLY } from "../libraries/substitutes.js";
import type { Packages, CompileTarget } from "../types.js";
import { packLiterals } from "./bmp-literals.js";
import type { CompileRequest, CompileResult } from "./engine-types.js";
import { ConfigFault, pathOf, placeInConfig } from "./failures/config-faults.js";
import { packageTree } from "./package-tree.js";
import type { MakeCode, PxtCompileOptions, PxtMainPackage, PxtRuntimeInfo } from "./pxt-api.js";
import { VARIANTS } from "./runtimes/runtime-choice.js";

/** A project as pxt has read it. */
export interface Loaded {
  main: PxtMainPackage;
  options: PxtCompileOptions;
  gathered: Gathered;
  /** The native runtime that it asks for, for each board. None is in the `options` yet. */
  runtimes: PxtRuntimeInfo[];
}

/** Finds a project's libraries, and has pxt read them all. */
export class ProjectLoader {
  /** The source files of the project that was loaded last, and of its libraries. */
  lastSources: ProjectFiles = {};

  constructor(
    private readonly makecode: MakeCode,
    private readonly sources: LibrarySources & { packages: Packages },
  ) {}

  /**
   * Gives a result at once if the project cannot be compiled as things are.
   * With `usesUpstream`, none of MakeDock's libraries stands in for another.
   */
  async load(
    { files, target }: CompileRequest,
    { usesUpstream = false } = {},
  ): Promise<Loaded | CompileResult> {
    const { pxt } = this.makecode;
    this.lastSources = {};
    const needsV2 = dependenciesOf(files).find(({ name }) => V2_ONLY.includes(name));
    if (target === "V1" && needsV2) return { problems: [], ruledOutBy: needsV2.name };

    const gathered = await this.#gather(files, target, usesUpstream);
    const [fault] = gathered.faults;
    if (fault) throw new ConfigFault(fault.message, fault.cause ? pathOf(fault.cause as Dependency) : []);
    if (gathered.missing.length > 0) {
      const packages = gathered.missing.map(({ name }) => name);
      const place = placeInConfig(files, pathOf(gathered.missing[0]!));
      return { problems: [], missing: { kind: "library", packages, libraries: gathered.missing, place } };
    }

    this.#selectVariant(target);
    const runtimes: PxtRuntimeInfo[] = [];
    const host = new pxt.SimpleHost(packageTree(files, gathered.libraries));
    replace(host, "getHexInfoAsync", async (runtime) => void runtimes.push({ ...runtime }));
    const main = new pxt.MainPackage(host);
    replace(main, "filesToBePublishedAsync", async () => ({}));
    await main.loadAsync();
    const ruledOutBy =
      target === "V1" || target === "V2" ? packageThatRulesOut(main, VARIANTS[target]) : undefined;
    if (ruledOutBy) return { problems: [], ruledOutBy };

    const isNative = target !== "simulator";
    const options = await main.getCompileOptionsAsync({ ...main.getTargetOptions(), isNative });
    const absent = options.sourceFiles.find((file) => typeof options.fileSystem[file] !== "string");
    if (absent) {
      const path = ["files", (looseConfig(files).files as unknown[]).indexOf(absent)];
      throw new ConfigFault(english(str`pxt.json lists ${absent}, but there is no such file.`), path);
    }
    this.lastSources = options.fileSystem;
    pxt.patchTS(main.targetVersion(), options);
    pxt.patchPY(main.targetVersion(), options);
    if (usesOurShield(gathered)) {
      // pxt settles this one before it has read the packages' palettes.
      options.jres.__palette!.data = projectPalette(files, gathered);
      const problems = packLiterals(this.makecode.ts, options);
      if (problems.length > 0) return { problems };
    }
    return { main, options, gathered, runtimes };
  }

  #gather(files: Readonly<ProjectFiles>, target: CompileTarget, usesUpstream: boolean): Promise<Gathered> {
    const { patching, appTarget } = this.makecode.pxt;
    const madeWith = (looseConfig(files).targetVersions as { target?: unknown } | undefined)?.target;
    const isBundled = ({ name, version }: Dependency): boolean =>
      Object.hasOwn(appTarget.bundledpkgs, name) ||
      patching.upgradePackageReference(madeWith, name, version) !== name;
    const sources = { ...this.sources, isBundled, bundled: appTarget.bundledpkgs };
    return usesUpstream ? gatherLibraries(files, sources) : gatherWithFlashlog(files, target, sources);
  }

  /** Without a variant, pxt works through both boards, even for the simulator. It also forgets the last project. */
  #selectVariant(target: CompileTarget): void {
    const { pxt } = this.makecode;
    const variant = target === "universal" ? null : VARIANTS[target === "simulator" ? "V2" : target];
    const exists = variant && pxt.appTarget.variants?.[variant];
    pxt.setAppTargetVariant(exists ? variant : null, { temporary: true, force: true });
  }
}

function packageThatRulesOut(main: PxtMainPackage, variant: string): string | undefined {
  const rulingOut = main.sortedDeps().filter(({ config }) => config.disablesVariants?.includes(variant));
  // The last is nearest to the project, and so the one that the user added.
  return rulingOut.at(-1)?.id;
}
