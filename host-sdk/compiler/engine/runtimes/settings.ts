// A runtime's settings are the `yotta` of its packages' pxt.json, which become constants of the C++.
import { english } from "../../../../protocol/support/localize/english.js";
import type { Pxt, PxtPackage, PxtRuntimeInfo } from "../pxt-api.js";
import { nameOf } from "./native-packages.js";

const BLUETOOTH = /BLUETOOTH|(^|_)(BLE|GATT|SOFTDEVICE)(_|$)|^MICROBIT_DAL_STACK_SIZE$/;
const TURN_ON_BLUETOOTH = ["MICROBIT_DAL_BLUETOOTH_ENABLED", "MICROBIT_BLE_ENABLED"];
/** A V2's runtime has each setting a second time, under the name that a V1's build gives it. */
const V1_PREFIX = "YOTTA_CFG_";

/** Values by the name of their constant. */
export type Settings = Map<string, string>;

const constantName = (setting: string): string => setting.toUpperCase().replace(/[.-]/g, "_");

/** The settings that a runtime is built with. */
export function settingsOf(pxt: Pxt, { codal, yotta, generatedFiles }: PxtRuntimeInfo): Settings {
  const all = Object.entries(pxt.U.jsonFlatten(codal?.definitions ?? yotta.config));
  const settings = new Map(all.map(([name, value]) => [constantName(name), String(value)]));
  for (const name of settings.keys()) if (name.startsWith(V1_PREFIX)) settings.delete(name);
  if (Object.values(generatedFiles).some((text) => text.includes("#define PXT_UTF8")))
    settings.set("UTF8", "1");
  return settings;
}

/** Whether the settings start Bluetooth for the program. */
export const usesBluetooth = (settings: Settings): boolean =>
  TURN_ON_BLUETOOTH.some((name) => ["1", "true"].includes(settings.get(name) ?? ""));

/**
 * The settings by which a program would notice that it runs on `stock`. Those of Bluetooth do nothing while it is off,
 * and neither do those that only `leftOutCode` reads.
 */
export function differences(
  wanted: Settings,
  stock: Settings,
  leftOutCode: string,
  stockCode: string,
): string[] {
  const matters = (name: string): boolean => {
    if (BLUETOOTH.test(name)) return usesBluetooth(wanted);
    const word = new RegExp(`\\b(${V1_PREFIX})?${name.replace(/\W/g, ".")}\\b`);
    return !word.test(leftOutCode) || word.test(stockCode);
  };
  const names = new Set([...wanted.keys(), ...stock.keys()]);
  return [...names].filter((name) => wanted.get(name) !== stock.get(name) && matters(name));
}

/** Names a setting as its pxt.json does, with the package nearest to the project that sets it. */
export function describeSetting(
  pxt: Pxt,
  packages: PxtPackage[],
  name: string,
): { text: string; by: string } {
  for (const one of packages.toReversed()) {
    const { yotta, utf8 } = one.config;
    const written = Object.keys(pxt.U.jsonFlatten({ ...yotta?.optionalConfig, ...yotta?.config }));
    const found = [...written, ...(utf8 ? ["utf8"] : [])].find((setting) => constantName(setting) === name);
    if (found) return { text: found, by: nameOf(one) };
  }
  return { text: name, by: english("this project") };
}
