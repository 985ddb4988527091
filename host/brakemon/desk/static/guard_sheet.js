// Takes the sheet off the screen, and off the paper, when it no longer holds.
import { watch } from "./guard_watch.js";

const toolbar = document.querySelector(".toolbar");
const button = toolbar.querySelector("button");
const show = (state) => (document.body.dataset.state = state);

button.hidden = false;
button.addEventListener("click", () => window.print());
watch(toolbar.dataset.watch, {
  doubt: () => show("doubt"),
  heard: (desk) => show(!desk ? "gone" : desk.revision === toolbar.dataset.revision ? "" : "changed"),
});
