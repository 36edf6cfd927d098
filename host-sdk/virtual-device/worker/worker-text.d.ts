/** The bundled source of a worker: see `scripts/worker-text.mjs`. */
declare module "*.worker.js?text" {
  const source: string;
  export default source;
}
