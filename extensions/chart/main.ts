import "./views/chart-app.js";
