// A text area with transparent letters, over a coloured copy of the lines that are in view.

import { fill, make } from "./dom.js";
import { partners, tokens } from "./syntax.js";

const LINE = 20; // pixels, as in editor.css
const LONGEST_COLOURED = 5_000;

export class Editor {
  constructor(element, label, onInput) {
    this.area = make("textarea", { ariaLabel: label, spellcheck: false, wrap: "off" });
    this.area.setAttribute("autocapitalize", "off");
    this.backdrop = make("div.backdrop", { ariaHidden: "true" });
    this.gutter = make("div.gutter", { ariaHidden: "true" });
    fill(element, this.backdrop, this.area, this.gutter);
    this.show("", "deck");
    this.area.oninput = () => {
      this.index();
      onInput(this.area.value);
    };
    for (const event of ["scroll", "focus", "blur", "keyup", "click"]) {
      this.area.addEventListener(event, () => this.paint());
    }
    document.addEventListener("selectionchange", () => this.hasFocus && this.paint());
    new ResizeObserver(() => this.paint()).observe(element);
  }

  get hasFocus() {
    return document.activeElement === this.area;
  }

  show(text, kind) {
    this.kind = kind;
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
    this.index();
  }

  /** Marks are dropped, because their lines may have moved. */
  index() {
    this.lines = this.area.value.split("\n");
    let at = 0;
    this.starts = this.lines.map((line) => (at += line.length + 1) - line.length - 1);
    this.partners = null;
    this.mark([]);
  }

  /** Each mark has a `line`, a `severity` and a `message`. */
  mark(marks) {
    this.marks = marks;
    this.paint();
  }

  goTo(line) {
    const at = this.starts[Math.min(line, this.lines.length) - 1];
    this.area.setSelectionRange(at, at);
    this.area.focus();
    this.area.scrollTo(0, (line - 1) * LINE - this.area.clientHeight / 3);
  }

  /** The classes for the bracket beside the caret and for its partner, by their places. */
  matched() {
    const { selectionStart: caret, selectionEnd, value } = this.area;
    const beside = value.slice(Math.max(0, caret - 1), caret + 1);
    if (!this.hasFocus || caret !== selectionEnd || !/[()[\]{}]/.test(beside)) return {};
    this.partners ??= partners(value, this.kind);
    const at = [caret - 1, caret].find((place) => this.partners.has(place));
    if (at === undefined) return {};
    const partner = this.partners.get(at);
    return partner === null ? { [at]: "unmatched" } : { [at]: "matched", [partner]: "matched" };
  }

  paint() {
    const { scrollTop, scrollLeft, clientHeight } = this.area;
    const first = Math.max(0, Math.floor(scrollTop / LINE) - 1);
    const last = Math.min(this.lines.length, first + Math.ceil(clientHeight / LINE) + 2);
    const matched = this.matched();
    const rows = [];
    const numbers = [];
    for (let index = first; index < last; index++) {
      const marks = this.marks.filter((mark) => mark.line === index + 1);
      const worst = marks.find((mark) => mark.severity !== "note") ?? marks[0];
      const className = worst?.severity ?? "";
      const title = marks.map((mark) => mark.message).join("\n");
      const code = make("span.code", {}, this.coloured(index, matched));
      code.style.marginLeft = `${-scrollLeft}px`;
      rows.push(make("div", { className }, code));
      numbers.push(make("div", { className, title }, String(index + 1)));
    }
    for (const layer of [fill(this.backdrop, rows), fill(this.gutter, numbers)]) {
      layer.style.top = `${first * LINE - scrollTop}px`;
    }
  }

  coloured(index, matched) {
    const line = this.lines[index];
    if (line.length > LONGEST_COLOURED) return line;
    const pieces = [];
    let done = 0;
    for (const { type, at, text } of tokens(line, this.kind)) {
      const className = `${type} ${matched[this.starts[index] + at] ?? ""}`;
      pieces.push(line.slice(done, at), make("span", { className }, text));
      done = at + text.length;
    }
    return [pieces, line.slice(done)];
  }
}
