// First, so that the network is at work while the rest runs.
import "./app/prefetch.js";
import "./app/demo-app.js";
