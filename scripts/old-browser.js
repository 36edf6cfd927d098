// Tells a browser that is older than those in lint/browsers.mjs. It is no module, and ES5, so that any can read it.
(function () {
  var isNewEnough =
    "adoptedStyleSheets" in document && // Safari 16.4
    CSS.supports("color", "color-mix(in srgb, red, red)") && // Chrome 111
    CSS.supports("selector(:has(a))"); // Firefox 121
  if (isNewEnough) return;
  var notice = document.createElement("p");
  notice.setAttribute("role", "alert");
  notice.style.cssText = "margin:0;padding:16px;background:#fff3d6;color:#805000;font:16px/1.4 sans-serif";
  notice.textContent =
    "This browser is too old for this page, so parts of it will not work. " +
    "Update to Safari 16.4 (iOS or iPadOS 16.4), Chrome or Edge 111, Firefox 121, or a later one.";
  document.body.insertBefore(notice, document.body.firstChild);
})();
