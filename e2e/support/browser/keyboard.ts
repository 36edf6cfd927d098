/** Frames inside a page have tab stops of their own. */
const SPARE_PRESSES = 100;

/** Every element of a page or a frame, through shadow roots. With a dialog open, only those in it. */
function elementsOf(frame) {
  return frame.evaluateHandle(() => {
    const below = (root) => [
      root,
      ...[...(root.shadowRoot?.children ?? []), ...root.children].flatMap(below),
    ];
    const all = below(document.body);
    const dialog = all.findLast((element) => element.matches(":modal"));
    return (dialog ? below(dialog) : all).filter((element) =>
      element.checkVisibility({ opacityProperty: true }),
    );
  });
}

/** What moves although the user has asked for less motion. */
export async function motionIn(frame) {
  return (await elementsOf(frame)).evaluate((all) =>
    all.flatMap((element) => {
      const { animationName, transitionDuration } = getComputedStyle(element);
      return animationName === "none" && transitionDuration === "0s" ? [] : element.cloneNode().outerHTML;
    }),
  );
}

/** Presses Tab all the way round. Gives each control that it missed, or that did not show that it had the focus. */
export async function tabThrough(page, frame) {
  const walk = await (
    await elementsOf(frame)
  ).evaluateHandle((all) => {
    const CONTROLS = 'button, input, select, textarea, summary, a[href], [tabindex="0"]';
    const looksClickable = (element) => /pointer|crosshair/.test(getComputedStyle(element).cursor);
    // Whatever invites a click must be a control too, or inherit its cursor from one. CodeMirror folds by keys of its own.
    const isWanted = (element) =>
      element.matches(CONTROLS) ||
      (looksClickable(element) &&
        !element.matches("label, .cm-foldGutter *") &&
        !looksClickable(element.parentElement ?? element.parentNode.host));
    const missed = new Set(all.filter((element) => isWanted(element) && !element.disabled));
    const count = missed.size;
    const outlined = (element, editor = element.closest(".cm-editor")) =>
      getComputedStyle(editor ?? element, editor && "::after").outlineStyle !== "none";
    // Tab goes round in a dialog, but a browser without a window loses the focus at the end of the page.
    const start =
      all[0] === document.body ? Object.assign(document.body, { tabIndex: -1 }) : [...missed].at(-1);
    start?.focus();
    const takesTab = (element) => element.ariaDescription?.includes("Escape, then Tab");
    const hasTrap = all.some(takesTab);
    function look() {
      let focused = document.activeElement;
      while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
      if (outlined(focused)) missed.delete(focused);
      // The page looks by itself after each press, so most presses need no question in between.
      return { presses: hasTrap ? Math.min(1, missed.size) : missed.size, needsEscape: takesTab(focused) };
    }
    addEventListener("keyup", look, true);
    function report() {
      removeEventListener("keyup", look, true);
      return Array.from(missed, (element) => element.cloneNode().outerHTML);
    }
    return { count, look, report };
  });
  for (let left = SPARE_PRESSES + (await walk.evaluate(({ count }) => count)); left > 0;) {
    const { presses, needsEscape } = await walk.evaluate(({ look }) => look());
    if (presses === 0) break;
    if (needsEscape) await page.keyboard.press("Escape");
    for (let press = 0; press < presses; press++, left--) await page.keyboard.press("Tab");
  }
  return walk.evaluate(({ report }) => report());
}

/** Presses Tab until the control has the focus, and then a key. */
export async function tabTo(page, control, key = "Enter") {
  await control.waitFor();
  for (let presses = 0; presses < 2 * SPARE_PRESSES; presses++) {
    if (await control.evaluate((element) => document.hasFocus() && element.matches(":focus")))
      return page.keyboard.press(key);
    if (await page.locator('[aria-description*="Escape, then Tab"]:focus').count())
      await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab does not reach ${control}.`);
}
