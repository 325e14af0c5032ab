import { render } from "preact";
import "../shared/styles/base.css";
import { App } from "./App";
import "./office.css";

render(<App />, document.getElementById("app") as HTMLElement);
