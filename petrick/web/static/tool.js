// What Analyze, Test and Generate share: one job at a time, cancelling, and stale answers.

import { Failure, call } from "./api.js";
import { button, fill, find, make } from "./dom.js";

export class Tool {
  /** A subclass has `run()`. `roles` are the sheets that its answers depend on. */
  constructor(name, desk, roles = ["grammar"]) {
    Object.assign(this, { desk, roles, section: find(`#${name}`) });
    this.output = this.section.querySelector(".output");
    this.hint = [...this.output.children];
    this.busy = make("div.busy", { role: "status", hidden: true });
    const again = button("Run again", () => this.run());
    this.stale = make("div.stale", { hidden: true }, "This is from before your last edit.", again);
    this.output.before(this.stale, this.busy);
    this.form = this.section.querySelector("form");
    this.form.onsubmit = (event) => {
      event.preventDefault();
      if (desk.sheets.grammar) this.run();
    };
    desk.addEventListener("edited", () => this.showStaleness());
    desk.addEventListener("chosen", () => this.reset());
  }

  get texts() {
    return this.roles.map((role) => this.desk.sheets[role]?.text);
  }

  showStaleness() {
    this.stale.hidden = !this.used?.some((text, at) => text !== this.texts[at]);
  }

  reset() {
    this.cancel();
    this.running = this.used = null;
    this.busy.hidden = true;
    this.showStaleness();
    fill(this.output, this.hint);
  }

  /** Clear the last answer, to make room for one about the present texts. */
  begin() {
    this.used = this.texts;
    this.showStaleness();
    fill(this.output);
  }

  cancel() {
    this.running?.abort();
  }

  /** The answer to a job; or null, once the reason for that has been shown. */
  async perform(job, activity, { onProgress, preface = "" } = {}) {
    this.cancel();
    const mine = (this.running = new AbortController());
    this.activity = make("span", {}, activity);
    fill(this.busy, this.activity, button("Cancel", () => this.cancel())).hidden = false;
    try {
      return await call("work", job, { signal: mine.signal, onProgress });
    } catch (failure) {
      if (!(failure instanceof Failure)) throw failure;
      if (this.running === mine) this.showFailure(failure, preface);
      return null;
    } finally {
      if (this.running === mine) this.busy.hidden = true;
    }
  }

  showFailure({ kind, message, place }, preface) {
    const role = this.roles.find((other) => this.desk.sheets[other].name === place.file);
    const link = role && place.line && button("Show", () => this.desk.goTo(role, place.line));
    const report = make(`p.failure.${kind}`, { role: "alert" }, preface, message, link);
    this.output.querySelector(".failure")?.remove();
    this.output.insertBefore(report, this.output.querySelector(".cards, .sentences"));
    if (link && role === "suite") {
      this.desk.editors.suite.mark([{ line: place.line, severity: "error", message }]);
    }
  }
}

export const messageList = (messages) => messages.map((text) => make("p.message", {}, text));

export function sentenceButton(sentence, analyze) {
  const properties = { type: "button", dir: "auto", onclick: () => analyze(sentence) };
  return make("button.sentence", properties, sentence || "(the empty sentence)");
}
