import "./tokens.js";

export { controls as theme } from "./controls.styles.js";
