export { SerialParser, type Sample } from "./serial-parser.js";
export { readLog, type Log, type ReadLogOptions } from "./read-log.js";
