/** The bundled source of a worker: see `scripts/plugins/worker-text.mjs`. */
declare module "*.worker.js?text" {
  const source: string;
  export default source;
}
