// Analyze: the verdict on a sentence, and then its analyses, the explanation or the trace.

import { Card } from "./card.js";
import { button, fill, find, make } from "./dom.js";
import { recall, remember } from "./storage.js";
import { Tool, messageList, sentenceButton } from "./tool.js";

function verdict({ status, summary, messages }, ...controls) {
  const heading = make(`h2.${status}`, { role: "status" }, summary);
  return [make("div.verdict", {}, heading, controls), messageList(messages)];
}

export class Analyze extends Tool {
  cards = [];
  labels = {};

  constructor(desk) {
    super("analyze", desk);
    this.input = find("#sentence");
    find("#show-trace").onclick = () => (this.isTracing ? this.run() : this.trace());
  }

  get memory() {
    return `sentence:${this.desk.sheets.grammar.key}`;
  }

  reset() {
    super.reset();
    this.labels = {};
    this.setTracing(false);
    this.input.value = recall(this.memory) ?? "";
    if (this.input.value) this.run();
  }

  setTracing(isTracing) {
    this.isTracing = isTracing;
    this.cards = [];
    find("#show-trace").ariaPressed = String(isTracing);
  }

  /** The job for what is typed. Later pages and explanations keep to it, whatever is edited. */
  prepare(isTracing) {
    this.begin();
    this.setTracing(isTracing);
    remember(this.memory, this.input.value);
    return { ...this.desk.grammar, sentence: this.input.value };
  }

  analyze(sentence) {
    this.input.value = sentence;
    this.input.focus();
    this.run();
  }

  async run() {
    const job = this.prepare(false);
    const answer = await this.search(job, 0, false);
    if (answer?.status === "rejected") return this.explain(job);
    const isWaiting = this.form.contains(document.activeElement);
    if (answer && isWaiting && this.input.value === job.sentence) this.cards[0]?.focus();
  }

  async search(job, first, reuse) {
    const request = { action: "analyze", ...job, ...this.labels, first, reuse };
    const answer = await this.perform(request, "Analyzing…");
    if (!answer) return null;
    if (answer.sentences) return this.offer(answer.sentences);
    const relabel = async (labels) => {
      const places = this.cards.map((card) => card.place);
      this.labels = labels;
      if (!(await this.search(job, first, true))) return;
      this.cards.forEach((card, at) => card.show(places[at] ?? 0));
      this.cards[0]?.focus();
    };
    this.cards = answer.analyses.map(
      (analysis, at) => new Card(analysis, first + at + 1, this.labels, relabel),
    );
    const cards = make("div.cards", {}, this.cards.map((card) => card.element));
    const isAmbiguous = first + this.cards.length > 1;
    const differ = isAmbiguous && button("How they differ", () => this.explain(job));
    fill(this.output, verdict(answer, this.pager(job, first, answer), differ), cards);
    cards.hidden = !this.cards.length;
    return answer;
  }

  /** A line with options stands for several sentences. */
  offer(sentences) {
    const text = `This stands for ${sentences.length} sentences. Choose one`;
    const choices = sentences.map((one) => sentenceButton(one, () => this.analyze(one)));
    const heading = make("div.verdict", {}, make("h2", { role: "status" }, text));
    fill(this.output, heading, make("div.explanation", {}, choices));
    return null;
  }

  pager(job, first, { earlier, later, analyses }) {
    if (earlier === null && later === null) return null;
    const turn = (text, to) => {
      const onclick = async () => (await this.search(job, to, true)) && this.cards[0]?.focus();
      return Object.assign(button(text, onclick), { disabled: to === null });
    };
    const range = make("span", {}, `${first + 1}–${first + analyses.length} shown`);
    return [range, turn("Earlier", earlier), turn("Later", later)];
  }

  async explain(job) {
    this.output.querySelector(".explanation")?.remove();
    const preface = "The verdict stands, but it was not explained. ";
    const answer = await this.perform({ action: "explain", ...job }, "Explaining…", { preface });
    if (!answer) return;
    const said = [...this.output.querySelectorAll(".message")].map((p) => p.textContent);
    const isNew = (reason) => !said.some((text) => text.toLowerCase() === reason.toLowerCase());
    const near = answer.nearest.map((text) => sentenceButton(text, () => this.analyze(text)));
    const reasons = answer.reasons.filter(isNew).map((reason) => make("p", {}, reason));
    if (!near.length && !reasons.length) return;
    const heading = near.length > 0 && make("h3", {}, "The grammar does derive");
    const explanation = make("div.explanation", {}, reasons, heading, near);
    this.output.querySelector(".cards").before(explanation);
  }

  async trace() {
    const answer = await this.perform({ action: "trace", ...this.prepare(true) }, "Tracing…");
    if (!answer) return;
    const lines = make("pre.trace", { tabIndex: 0 }, answer.lines.join("\n"));
    const back = button("Back to the trees", () => this.run());
    fill(this.output, verdict(answer, back), answer.lines.length > 0 && lines);
  }

  /** A key goes to the analysis that has the focus, or else to the first. */
  press(event) {
    const at = Math.max(0, this.cards.findIndex((card) => card.element.contains(event.target)));
    const card = this.cards[at];
    const move = !event.shiftKey && { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!card || !move) return card?.press(event);
    const next = this.cards[at + move];
    if (next && card.isEnlarged) {
      card.enlarge(false);
      next.enlarge(true);
    }
    next?.focus();
    return Boolean(next);
  }
}
