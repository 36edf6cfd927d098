export { SimulatorExtensions } from "./simulator-extensions.js";
export type { SimxOptions, SimxPage, SimxTraffic } from "./options.js";
