/** Runs in a page that is in the pseudo-locale. Gives the words that were left out, and the texts that are cut off. */
function inspect() {
  const NOT_OURS =
    'code, kbd, style, script, textarea, .cm-content, [role="log"] .lines, [lang="en"], [translate="no"]';
  const parentOf = (node) => node.assignedSlot ?? node.parentElement ?? node.parentNode?.host;
  const ancestorsOf = (element) => (element ? [element, ...ancestorsOf(parentOf(element))] : []);
  const leftOut = new Set();
  const cutOff = new Set();

  function checkWords(text) {
    // What stands inside a message is a value, such as a file's name.
    for (let before; before !== text;) [before, text] = [text, text.replace(/⟦[^⟦⟧]*⟧/g, " ")];
    if (!/[⟦⟧]/.test(text) && /(?<![\p{L}])([A-Za-z]{3,}|OK)(?![\p{L}])/u.test(text))
      leftOut.add(text.trim());
  }

  function checkRoom(node, ancestors) {
    const range = document.createRange();
    range.selectNode(node);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    for (const element of ancestors) {
      const { overflowX, overflowY, textOverflow, position } = getComputedStyle(element);
      const box = element.getBoundingClientRect();
      // Text for screen readers alone, what can be scrolled to, and what a tooltip gives in full.
      if (box.width <= 1 || /auto|scroll/.test(overflowX + overflowY)) return;
      if (textOverflow === "ellipsis" && ancestors.some(({ title }) => title.includes(node.data.trim())))
        return;
      const spills = left < box.left - 1 || right > box.right + 1;
      const isClipped = overflowX !== "visible" && (spills || top < box.top - 4 || bottom > box.bottom + 4);
      if (isClipped || (spills && element.matches("button, html"))) return cutOff.add(node.data.trim());
      if (position === "fixed") return;
    }
  }

  (function walk(root) {
    for (const node of root.childNodes) {
      const ancestors = ancestorsOf(node instanceof Element ? node : parentOf(node));
      if (ancestors.some((element) => element.matches(NOT_OURS))) continue;
      const box = ancestors.find((element) => getComputedStyle(element).display !== "contents");
      const isSeen = box?.checkVisibility({ visibilityProperty: true, opacityProperty: true });
      if (!isSeen && !box?.matches("option, optgroup")) continue;
      if (node instanceof Text) {
        if (!(root.shadowRoot && !node.assignedSlot)) checkWords(node.data);
        if (/[⟦⟧]/.test(node.data) && !box.matches("option")) checkRoom(node, ancestors);
      } else if (node instanceof Element) {
        for (const name of ["aria-label", "aria-description", "title", "placeholder", "alt", "label"])
          checkWords(node.getAttribute(name) ?? "");
        for (const part of ["::before", "::after"])
          checkWords(/^"(.*?)"/.exec(getComputedStyle(node, part).content)?.[1] ?? "");
        if (node.shadowRoot) walk(node.shadowRoot);
        if (!node.matches('pre[dir="ltr"]')) walk(node);
      }
    }
  })(document.body);
  return { leftOut: [...leftOut], cutOff: [...cutOff] };
}

/** Names and formats, which are the same in every language. */
const NAMES =
  /\b(MakeDock|MicroPython|Python|JavaScript|micro:bit|CSV|PNG|GIF|UTF-8|Latin-1|GND|https|\w+\.(ts|py|json|csv|hex|png|jres))\b/g;

/** What is wrong with a frame's text in the pseudo-locale. `own` matches the user's own text, which stays as it is. */
export async function wordingFaults(frame, own = /$^/g) {
  const { leftOut, cutOff } = await frame.evaluate(inspect);
  return [
    ...leftOut
      .filter((text) => /[A-Za-z]{3}|OK/.test(text.replace(own, "").replace(NAMES, "")))
      .map((text) => `left out: ${text}`),
    ...cutOff.map((text) => `cut off: ${text}`),
  ];
}
