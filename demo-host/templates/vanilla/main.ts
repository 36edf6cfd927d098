import { Autosave } from "makedock/autosave";
import { connect } from "makedock/extension";
import { format, greetingCode } from "./greeting.js";
import { describeStatus } from "./status.js";

const element = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const say = (text: string): void => void (element("status").textContent = text);

async function start(): Promise<void> {
  const editor = await connect();
  const saved = await Autosave.open(editor, format);
  const input = element<HTMLInputElement>("text");
  const flash = element<HTMLButtonElement>("flash");

  const draw = (): void => {
    document.documentElement.style.colorScheme = editor.theme ?? "";
    if (input.value !== saved.state.text) input.value = saved.state.text;
    input.disabled = saved.status.kind === "unreadable";
    element("code").textContent = greetingCode(saved.state);
    element("conflict").hidden = saved.status.kind !== "conflict";
    flash.disabled = !editor.can("build");
    flash.title = editor.whyNot("build") ?? "";
    say(describeStatus(saved.status));
  };
  saved.subscribe(draw);
  editor.on("state", draw);
  input.oninput = () => saved.update({ text: input.value });
  element("mine").onclick = () => saved.resolveConflict("mine");
  element("stored").onclick = () => saved.resolveConflict("stored");
  flash.onclick = async () => {
    await saved.flush();
    say(
      await editor.flash().then(
        () => "Flashed",
        (error: Error) => error.message,
      ),
    );
  };
  // Writes the code at once, so that the program can call it before anything is typed.
  saved.update(saved.state);
}

start().catch((error: Error) => say(error.message));
