// Puts the page together: the desk, the three tools, the layout and the keys.

import { Analyze } from "./analyze.js";
import { Desk } from "./desk.js";
import { find, notify } from "./dom.js";
import { Generate } from "./generate.js";
import { recall, remember } from "./storage.js";
import { Test } from "./test.js";

const desk = new Desk();
const tools = {
  analyze: new Analyze(desk),
  test: new Test(desk, analyzeSentence),
  generate: new Generate(desk, analyzeSentence),
};
let current;

function showTool(name) {
  current = tools[name];
  for (const [other, tool] of Object.entries(tools)) {
    tool.section.hidden = other !== name;
    find(`[data-tool=${other}]`).ariaPressed = String(other === name);
  }
}

function analyzeSentence(sentence) {
  showTool("analyze");
  tools.analyze.analyze(sentence);
}

function showEditor(isShown) {
  find("#side").hidden = find("#divider").hidden = !isShown;
  find("#toggle-editor").textContent = isShown ? "Hide editor" : "Show editor";
  remember("editor hidden", !isShown);
}

function setUpDivider() {
  const [divider, side] = [find("#divider"), find("#side")];
  const resize = (width) => {
    side.style.width = `${width}px`;
    remember("editor width", width);
  };
  divider.onpointerdown = (event) => divider.setPointerCapture(event.pointerId);
  divider.onpointermove = (event) => {
    if (divider.hasPointerCapture(event.pointerId)) resize(event.clientX);
  };
  divider.onkeydown = (event) => {
    const change = { ArrowLeft: -40, ArrowRight: 40 }[event.key];
    if (!change) return;
    resize(side.offsetWidth + change);
    event.stopPropagation();
  };
  if (recall("editor width")) resize(recall("editor width"));
}

/** True if the key meant something. */
function press(event) {
  const { key, target } = event;
  if (find("dialog[open]") || event.altKey) return false;
  if (event.ctrlKey || event.metaKey) {
    if (key === "s") desk.save();
    if (key === "Enter") current.form.requestSubmit();
    return key === "s" || key === "Enter";
  }
  const isTyping = target.matches("input, textarea, select");
  const isScrolling = target.matches("pre") && /Up|Down/.test(key);
  if (!isTyping && !isScrolling && current.press?.(event)) return true;
  if (key === "Escape") current.cancel();
  if (key !== "/" || isTyping) return false;
  showTool("analyze");
  for (const card of tools.analyze.cards) if (card.isEnlarged) card.enlarge(false);
  find("#sentence").focus();
  find("#sentence").select();
  return true;
}

for (const name of Object.keys(tools)) find(`[data-tool=${name}]`).onclick = () => showTool(name);
find("#toggle-editor").onclick = () => showEditor(find("#side").hidden);
find("#show-keys").onclick = () => find("#keys").showModal();
find("#notice button").onclick = () => notify("");
desk.addEventListener("needed", () => showEditor(true));
addEventListener("keydown", (event) => press(event) && event.preventDefault());
showTool("analyze");
showEditor(!recall("editor hidden"));
setUpDivider();
find("#sentence").focus();
desk.start().catch((failure) => notify(failure.message));
