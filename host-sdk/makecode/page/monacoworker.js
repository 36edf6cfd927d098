/* global importScripts */
self.MonacoEnvironment = { baseUrl: new URL(".", location.href).href };
importScripts("vs/base/worker/workerMain.js");
