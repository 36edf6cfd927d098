import type { Pxt, PxtMainPackage, PxtPackage, PxtRuntimeInfo } from "../pxt-api.js";
import { nativeFiles, packagesFor } from "./native-packages.js";
import { describeSetting, differences, settingsOf, usesBluetooth } from "./settings.js";

/** The packages that MakeCode's prebuilt runtimes were made of. */
const STOCK = { radio: ["core", "microphone", "radio"], bluetooth: ["core", "microphone", "bluetooth"] };

/** The prebuilt runtime that is nearest to the one that a project asks for, and how the two differ. */
export interface StandIn {
  runtime: PxtRuntimeInfo;
  /** The names of its functions that the project has too, with the same C++ behind them. */
  shared: Set<string>;
  /** The packages whose C++ it lacks. */
  leftOut: PxtPackage[];
  /** The settings that differ and matter. With any, it will not do. */
  settings: { text: string; by: string }[];
}

const codeOf = (packages: PxtPackage[], files: (one: PxtPackage) => string[]): string =>
  packages.flatMap((one) => files(one).map((name) => one.readFile(name))).join("\n");

/** Compares what a project asks of the compile service with what MakeCode has built already. */
export class StockRuntimes {
  readonly #described = new Map<string, PxtRuntimeInfo>();

  constructor(private readonly pxt: Pxt) {}

  async nearestTo(wanted: PxtRuntimeInfo, main: PxtMainPackage): Promise<StandIn> {
    const { pxt } = this;
    const settings = settingsOf(pxt, wanted);
    const names = usesBluetooth(settings) ? STOCK.bluetooth : STOCK.radio;
    const packages = packagesFor(main, wanted.appVariant);
    const inBoth = packages.filter(({ id }) => names.includes(id));
    const leftOut = packages.filter((one) => !inBoth.includes(one) && nativeFiles(one).length > 0);

    const runtime = await this.#describe(wanted.appVariant, names);
    const common = await this.#describe(
      wanted.appVariant,
      inBoth.map(({ id }) => id),
    );
    const declarations = (info: PxtRuntimeInfo, name: string): number =>
      info.functions.filter((one) => one.name === name).length;
    // A library that declares one of the runtime's functions again means its own.
    const shared = common.functions
      .map(({ name }) => name)
      .filter((name) => declarations(wanted, name) === declarations(common, name));

    // dal.d.ts lists the constants that the board's own libraries know.
    const stockCode = codeOf(inBoth, (one) =>
      one.getFiles().filter((name) => /\.(cpp|h)$|^dal\.d\.ts$/.test(name)),
    );
    const differing = differences(
      settings,
      settingsOf(pxt, runtime),
      codeOf(leftOut, nativeFiles),
      stockCode,
    );
    return {
      runtime,
      shared: new Set(shared),
      leftOut,
      settings: differing.map((name) => describeSetting(pxt, packages, name)),
    };
  }

  /** What pxt would ask the compile service for, given a project of these packages alone. */
  async #describe(variant: string, names: string[]): Promise<PxtRuntimeInfo> {
    const { pxt } = this;
    const key = [variant, ...names.toSorted()].join();
    const known = this.#described.get(key);
    if (known) return known;
    const dependencies = Object.fromEntries(names.map((name) => [name, "*"]));
    const config = JSON.stringify({ name: "stock", dependencies, files: [] });
    const main = new pxt.MainPackage(new pxt.SimpleHost({ "pxt.json": config }));
    await main.loadAsync();
    const before = pxt.appTargetVariant;
    try {
      pxt.setAppTargetVariant(variant, { temporary: true });
      const runtime = pxt.cpp.getExtensionInfo(main);
      this.#described.set(key, runtime);
      return runtime;
    } finally {
      pxt.setAppTargetVariant(before, { temporary: true });
    }
  }
}
