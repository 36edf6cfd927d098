// A file of its own, so that the page can load this large function on first use.
export { decodeText } from "makedock/project";
