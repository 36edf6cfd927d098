import { Autosave } from "makedock/autosave";
import { connect, type Editor } from "makedock/extension";
import { useEffect, useReducer, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { format, greetingCode, type Greeting } from "./greeting.js";
import { describeStatus } from "./status.js";

function GreetingEditor({ editor, saved }: { editor: Editor; saved: Autosave<Greeting> }): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const [outcome, setOutcome] = useState("");
  useEffect(() => saved.subscribe(redraw), [saved]);
  useEffect(() => editor.on("state", redraw), [editor]);
  useEffect(() => void (document.documentElement.style.colorScheme = editor.theme ?? ""), [editor.theme]);
  // Writes the code at once, so that the program can call it before anything is typed.
  useEffect(() => saved.update(saved.state), [saved]);

  async function flash(): Promise<void> {
    await saved.flush();
    setOutcome(
      await editor.flash().then(
        () => "Flashed",
        (error: Error) => error.message,
      ),
    );
  }

  return (
    <>
      <label>
        What should the micro:bit say?
        <input
          value={saved.state.text}
          disabled={saved.status.kind === "unreadable"}
          onChange={({ target }) => saved.update({ text: target.value })}
        />
      </label>
      <p role="status">{describeStatus(saved.status)}</p>
      {saved.status.kind === "conflict" && (
        <p>
          <button onClick={() => saved.resolveConflict("mine")}>Keep mine</button>{" "}
          <button onClick={() => saved.resolveConflict("stored")}>Load the other</button>
        </p>
      )}
      <p>
        Call <code>greeting.say()</code> in your program. This is the code behind it:
      </p>
      <pre>{greetingCode(saved.state)}</pre>
      <button disabled={!editor.can("build")} title={editor.whyNot("build")} onClick={flash}>
        Flash
      </button>
      <p role="status">{outcome}</p>
    </>
  );
}

const root = createRoot(document.querySelector("main")!);
connect()
  .then(async (editor) =>
    root.render(<GreetingEditor editor={editor} saved={await Autosave.open(editor, format)} />),
  )
  .catch((error: Error) => root.render(<p role="alert">{error.message}</p>));
