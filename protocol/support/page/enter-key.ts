/** Lets Enter answer a dialog. Give `onKey` to its fields for `keydown`, and `entered` to the dialog as its signal. */
export function watchForEnter(): { entered: AbortSignal; onKey: (event: KeyboardEvent) => void } {
  const controller = new AbortController();
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.isComposing) return;
    // The key must not go on to press the button that gets the focus back.
    event.preventDefault();
    controller.abort();
  };
  return { entered: controller.signal, onKey };
}
