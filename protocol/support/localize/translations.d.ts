declare module "translations:*" {
  const translations: import("./catalogue.js").Translations;
  export default translations;
}
