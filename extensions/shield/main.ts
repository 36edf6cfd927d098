import "./shield-app.js";
