// MakeCode's compiler as its own tools run it, with none of our short cuts.
import { readFileSync } from "node:fs";
import { boardOfSection, readHex } from "../../../protocol/formats/hex.js";
import { makecodeFiles } from "../build-inputs.js";
import { nodeMakeCode } from "./node-compiler.js";

const VARIANTS = { V1: "mbdal", V2: "mbcodal" };

const runtimes = {};

/** The lines of a prebuilt runtime, if there is one with this SHA. */
export function prebuiltRuntime(sha) {
  const path = makecodeFiles()[`hexcache/${sha}.hex`];
  return path && [...(runtimes[sha] ??= readFileSync(path, "utf8").split(/\r?\n/))];
}

/** All that a hex puts into flash, by board. */
export function flashesOf(hex) {
  const flashes = {};
  for (const section of readHex(hex)) {
    const flash = (flashes[boardOfSection(section)] = Buffer.alloc(512 * 1024, 0xff));
    for (const { address, data } of section.records) if (address < flash.length) flash.set(data, address);
  }
  return flashes;
}

/**
 * `build(files, { board, runtime })` gives pxt's own result. `runtime(info)` plays the compile service for C++ that is
 * not prebuilt: it gives the lines of a hex, and may change `info` to describe them.
 */
export async function plainPxt() {
  const { pxt, pxtc } = await nodeMakeCode();
  let service;
  pxt.SimpleHost.prototype.getHexInfoAsync = async () => ({});
  const link = (extinfo) => {
    const hex = prebuiltRuntime(extinfo.sha) ?? service(extinfo);
    Object.assign(extinfo, { hexinfo: { hex }, functions: structuredClone(extinfo.functions) });
  };

  async function optionsFor(files, board) {
    pxt.setAppTargetVariant(VARIANTS[board] ?? null, { temporary: true, force: true });
    return pxt.simpleGetCompileOptionsAsync({ ...files }, { native: true });
  }

  async function build(files, { board = undefined, runtime = undefined, source = undefined } = {}) {
    const options = await optionsFor(files, board);
    service = runtime;
    for (const { extinfo } of [options, ...options.otherMultiVariants]) link(extinfo);
    return pxtc.compile({ ...options, ...source });
  }

  /** What pxt asks the compile service for. */
  const runtimeFor = async (files, board) => (await optionsFor(files, board)).extinfo;

  return { pxt, build, runtimeFor };
}
