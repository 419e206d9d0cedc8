// One analysis: a row of views to step through, and the panes of the view that is chosen.

import { button, fill, make } from "./dom.js";
import { Picture, downloadButtons } from "./picture.js";

const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const PAN_PIXELS = 60;
const NARROW = 620; // pixels; in a narrower card, panes are always stacked
const CAPTION = 34; // the height that a pane does not have for its picture

function factorTable({ number, name, cycle, factors, result }) {
  const cells = factors.map(({ words, label, fate }, at) =>
    make(
      `li.${fate}`,
      {},
      make(
        "span.term",
        {},
        make("b", {}, String(at + 1)),
        label !== words && label && ` ${label}`,
        fate !== "kept" && ` ${fate}`,
      ),
      make("span.words", { dir: "auto" }, words || "∅"),
    ),
  );
  const rule = make("div.rule", {}, make("h4", {}, name), ` step ${number}, ${cycle}`);
  return [rule, make("ol.factors", {}, cells), make("p.result", {}, "⇒ ", result)];
}

export class Card {
  pictures = [];
  alone = null; // which of a pair of trees has all the room

  /** `relabel` asks for readjustment with other `labels`. */
  constructor({ views, derivation }, number, labels, relabel) {
    Object.assign(this, { views, number, labels, relabel });
    this.tabs = views.map(({ number: step, name }, at) => {
      const text = step ? [make("b", {}, String(step)), make("span", {}, name)] : name;
      return button(text, () => this.show(at), step && `Step ${step}: ${name}`);
    });
    this.row = make("div.steps", {}, this.tabs);
    this.caption = make("div.caption", { ariaLive: "polite" });
    this.panes = make("div.panes");
    this.enlarger = button("Enlarge", () => this.enlarge(!this.isEnlarged));
    const header = make(
      "header",
      {},
      make("h3", {}, `Analysis ${number}`),
      derivation && make("span", {}, "Derivation"),
      derivation && downloadButtons(derivation, `analysis ${number}`),
      this.enlarger,
    );
    const stepper = make(
      "nav",
      { ariaLabel: "Steps" },
      button("←", () => this.show(this.place - 1), "Previous step"),
      this.row,
      button("→", () => this.show(this.place + 1), "Next step"),
    );
    const properties = { tabIndex: 0, ariaLabel: `Analysis ${number}` };
    this.element = make("article.card", properties, header, stepper, this.caption, this.panes);
    this.show(0);
    new ResizeObserver(() => this.arrange()).observe(this.element);
  }

  arrange() {
    this.fitSteps();
    this.fitPanes();
  }

  /** Two trees go side by side or one above the other, whichever draws them larger. */
  fitPanes() {
    const { panes, pictures, alone } = this;
    const isPair = pictures.length === 2 && panes.dataset.kind !== "detail";
    pictures.forEach((picture, at) => {
      picture.element.hidden = isPair && alone !== null && alone !== at;
      picture.aloneButton.hidden = !isPair;
      picture.aloneButton.textContent = alone === null ? "Alone" : "Both";
    });
    if (!isPair) return panes.classList.remove("abreast");
    Picture.matchScales(pictures.filter((picture) => !picture.element.hidden));
    panes.classList.add("abreast");
    const { width, height } = pictures[0].size;
    const scale = (across, down) => Math.min(across / width, (down - CAPTION) / height);
    const { clientWidth: across, clientHeight: down } = panes;
    const isLarger = scale(across / 2, down) >= scale(across, down / 2);
    panes.classList.toggle("abreast", alone === null && across >= NARROW && isLarger);
  }

  /** Where the names of the steps do not fit in the row, their numbers stand for them. */
  fitSteps() {
    const { row, element } = this;
    element.classList.remove("crowded");
    element.classList.toggle("crowded", row.scrollWidth > row.clientWidth);
    const { offsetLeft, offsetWidth } = this.tabs[this.place];
    row.scrollLeft = offsetLeft + (offsetWidth - row.clientWidth) / 2;
  }

  focus() {
    this.element.focus();
  }

  enlarge(isEnlarged) {
    this.isEnlarged = this.element.classList.toggle("enlarged", isEnlarged);
    this.enlarger.textContent = isEnlarged ? "Close" : "Enlarge";
    this.focus();
  }

  show(place) {
    const view = this.views[place];
    if (!view) return;
    const keepsZoom = [view, this.views[this.place]].every((each) => each?.kind === "step");
    const zoomed = this.pictures.map((picture) => keepsZoom && picture.isMoved && picture.view);
    this.place = place;
    if ([this.panes, this.caption].some((part) => part.contains(document.activeElement))) {
      this.focus();
    }
    this.tabs.forEach((tab, at) => (tab.ariaPressed = String(at === place)));
    const rules = this.views.filter(({ kind }) => kind === "step").map(({ name }) => name);
    fill(
      this.caption,
      view.kind === "trees" && rules.join(" → "),
      view.kind === "step" && factorTable(view),
      view.kind === "readjustment" && this.intonation(view),
    ).dataset.kind = view.kind;
    this.pictures = [];
    fill(this.panes, view.panes.map((pane) => this.pane(pane))).dataset.kind = view.kind;
    this.pictures.forEach((picture, at) => zoomed[at] && picture.look(zoomed[at]));
    this.arrange();
  }

  pane(pane) {
    if (!pane.svg) {
      const text = make("pre", { tabIndex: 0 }, pane.text);
      return make("figure.text", {}, make("figcaption", {}, make("h4", {}, pane.title)), text);
    }
    const at = this.pictures.length;
    const toggleAlone = () => {
      this.alone = this.alone === null ? at : null;
      this.fitPanes();
    };
    this.pictures.push(new Picture(pane, `analysis ${this.number}`, toggleAlone));
    return this.pictures.at(-1).element;
  }

  intonation({ phrases, notes }) {
    const field = (name, text, placeholder) => {
      const input = make("input", { name, placeholder, value: this.labels[name] ?? "" });
      return make("label", {}, text, input);
    };
    const fields = [
      field("clause", "Clause ", "S or S1"),
      field("noun_phrase", "Noun phrase ", "NP"),
      field("pied_pipe", "Pied-pipe ", "none"),
    ];
    const form = make("form", {}, fields, make("button", {}, "Apply"));
    form.onsubmit = (event) => {
      event.preventDefault();
      this.relabel(Object.fromEntries([...new FormData(form)].map(([k, v]) => [k, v.trim()])));
    };
    const divided = phrases.map((phrase, at) => [at > 0 && make("b", {}, " | "), phrase]);
    return [make("p.phrases", {}, divided), make("p.notes", {}, notes.join(" · ")), form];
  }

  /** True if the key meant something. Zoom and pan go to the picture in focus, or else to all. */
  press({ key, shiftKey, target }) {
    const shown = this.pictures.filter((picture) => !picture.element.hidden);
    const focused = shown.filter((picture) => picture.element.contains(target));
    const each = (act) => () => (focused.length ? focused : shown).forEach(act);
    const pan = shiftKey && PANS[key]?.map((sign) => sign * PAN_PIXELS);
    const actions = {
      ArrowLeft: () => this.show(this.place - 1),
      ArrowRight: () => this.show(this.place + 1),
      Home: () => this.show(0),
      End: () => this.show(this.views.findLastIndex((view) => view.kind !== "readjustment")),
      f: () => this.enlarge(!this.isEnlarged),
      Escape: this.isEnlarged && (() => this.enlarge(false)),
      "+": each((picture) => picture.zoomIn()),
      "=": each((picture) => picture.zoomIn()),
      "-": each((picture) => picture.zoomOut()),
      0: each((picture) => picture.fit()),
    };
    const action = pan ? each((picture) => picture.pan(...pan)) : actions[key === "F" ? "f" : key];
    if (action) action();
    return Boolean(action);
  }
}
