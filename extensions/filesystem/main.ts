import "./filesystem-app.js";
