import "./views/filesystem-app.js";
