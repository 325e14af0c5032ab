import { render } from "preact";
// Before the screens, whose own rules then win.
import "../shared/styles/base.css";
import "./office.css";
import { App } from "./App";

render(<App />, document.getElementById("app") as HTMLElement);
