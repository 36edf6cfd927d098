import "./sprite-app.js";
