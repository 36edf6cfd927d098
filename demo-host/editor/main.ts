import "./app/demo-app.js";
