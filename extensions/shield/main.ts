import "./views/shield-app.js";
