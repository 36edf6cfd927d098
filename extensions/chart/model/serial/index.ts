export { SerialParser, type Sample } from "./serial-parser.js";
