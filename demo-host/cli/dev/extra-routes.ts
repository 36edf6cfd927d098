import type { Route } from "./server.js";

/** What the server offers beyond the files in `dist`. These are tried first. */
export const extraRoutes: Route[] = [];
