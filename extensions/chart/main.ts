import "./chart-app.js";
