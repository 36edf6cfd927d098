import { listen, send } from "./simulator.js";

const element = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const button = element<HTMLButtonElement>("switch");

function show(brightness: number | undefined): void {
  element("lamp").style.setProperty("--brightness", String(brightness ?? 0));
  element("status").textContent = brightness === undefined ? "Stopped" : `${brightness}%`;
  button.disabled = brightness === undefined;
}

listen(
  (text) => show((JSON.parse(text) as { brightness: number }).brightness),
  () => show(undefined),
);
button.onclick = () => send("switch");
// MakeCode drops what is sent while a page loads, so the page asks for the lamp's state.
send("hello");
