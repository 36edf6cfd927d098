/** Adds to the demo page the files that it loads at run time. */
export function demoAssets() {
  return { name: "demo-assets" };
}
