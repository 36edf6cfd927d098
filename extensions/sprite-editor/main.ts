import "./views/sprite-app.js";
