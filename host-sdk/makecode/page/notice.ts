/** Tells the user something that stays until they have read it. MakeCode's own notices go after a few seconds. */
export function showNotice(text: string): void {
  removeNotice();
  const notice = Object.assign(document.createElement("div"), { id: "notice" });
  notice.setAttribute("role", "alert");
  const button = Object.assign(document.createElement("button"), {
    className: "ui button primary",
    textContent: "OK",
    onclick: removeNotice,
  });
  notice.append(text, button);
  document.body.append(notice);
}

function removeNotice(): void {
  document.getElementById("notice")?.remove();
}
