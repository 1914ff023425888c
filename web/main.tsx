import { render } from "preact";
import { GuardedApp } from "./app/app";
import { Engine } from "./engine/engine";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/dock.css";
import "./styles/drawers.css";
import "./styles/strips.css";
import "./styles/panels.css";
import "./styles/figures.css";
import "./styles/window.css";
import "./styles/print.css";

Engine.start().then((engine) =>
  render(<GuardedApp engine={engine} />, document.getElementById("page") ?? document.body),
);
