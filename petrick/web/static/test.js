// Test: the suite's outcomes, and what an edit lost and gained.

import { button, counted, fill, find, make } from "./dom.js";
import { Tool, messageList, sentenceButton } from "./tool.js";

const VERDICTS = {
  fail: "failed",
  limit: "reached a limit",
  unjudged: "not judged",
  pass: "passed",
};
const ROWS = 500; // shown at a time

const badge = (text) => make(`span.badge.${text.split(" ")[0]}`, {}, text);
const tally = (items, key, value) => items.filter((item) => item[key] === value);

function table(name, headings, items, cellsOf) {
  const body = make("tbody");
  const more = button("", () => extend());
  const extend = () => {
    for (const item of items.slice(body.rows.length, body.rows.length + ROWS)) {
      body.append(make("tr", {}, cellsOf(item).map((cell) => make("td", {}, cell))));
    }
    more.textContent = `Show more (${items.length - body.rows.length} left)`;
    more.hidden = body.rows.length === items.length;
  };
  extend();
  const head = make("thead", {}, make("tr", {}, headings.map((text) => make("th", {}, text))));
  return [make(`table.${name}`, {}, head, body), more];
}

export class Test extends Tool {
  constructor(desk, analyze) {
    super("test", desk, ["grammar", "suite"]);
    this.analyze = analyze;
  }

  reset() {
    super.reset();
    this.previous = null;
  }

  async run() {
    this.begin();
    const { grammar, suite } = this.desk.sheets;
    const usesPrevious = find("#baseline").value === "previous" && this.previous !== null;
    const before = usesPrevious ? this.previous : grammar.opened;
    const job = { action: "test", ...this.desk.grammar, before };
    let stage = "Testing";
    const onProgress = ({ comparing, done, total }) => {
      if (comparing) stage = "Testing the earlier grammar";
      else this.activity.textContent = `${stage}: ${done} of ${total}`;
    };
    const strict = find("#strict").checked;
    const request = { ...job, suite: suite.text, suite_name: suite.name, strict };
    const answer = await this.perform(request, "Testing…", { onProgress });
    if (!answer) return;
    this.previous = job.text;
    const since = usesPrevious ? "since the previous run" : "since it was opened";
    const changes =
      before === job.text
        ? make("p.message", {}, `The grammar has not changed ${since}.`)
        : this.differences(answer, since);
    const report = make("div.report", {}, changes, this.scores(answer), this.outcomes(answer));
    fill(this.output, this.summary(answer.outcomes), messageList(answer.remarks), report);
  }

  summary(outcomes) {
    const count = (verdict) => tally(outcomes, "verdict", verdict).length;
    const parts = ["pass", "fail", "limit", "unjudged"]
      .filter((verdict, at) => at < 2 || count(verdict))
      .map((verdict) => `${count(verdict)} ${VERDICTS[verdict]}`);
    const status = count("fail") ? "rejected" : count("limit") ? "limit" : "accepted";
    const text = `${counted(outcomes.length, "sentence")}: ${parts.join(", ")}`;
    return make("div.verdict", {}, make(`h2.${status}`, { role: "status" }, text));
  }

  differences({ differences, incomparable }, since) {
    if (incomparable) {
      return messageList([`The earlier grammar cannot be compared: ${incomparable}`]);
    }
    const kinds = [...new Set(["lost", "gained", ...differences.map(({ kind }) => kind)])];
    const groups = kinds.map((kind) => tally(differences, "kind", kind));
    const name = (kind) => (kind === "limit" ? "not compared because of a limit" : kind);
    const counts = kinds.map((kind, at) => `${groups[at].length} ${name(kind)}`).join(", ");
    const cells = ({ kind, before, after, sentence }) => [
      badge(kind),
      before,
      after,
      sentenceButton(sentence, this.analyze),
    ];
    const headings = ["Difference", "Before", "Now", "Sentence"];
    return [
      make("h3.changes", {}, `${counts} ${since}`),
      differences.length > 0 && table("differences", headings, groups.flat(), cells),
    ];
  }

  scores({ scores, breakdown }) {
    const draw = ({ headers, rows }) => table("scores", headers, rows, (cells) => cells);
    const fold = (one) =>
      make("details", {}, make("summary", {}, `By ${one.headers[0].toLowerCase()}`), draw(one));
    return [scores.length > 0 && make("h3", {}, "Scores"), scores.map(draw), breakdown.map(fold)];
  }

  outcomes({ outcomes, unused }) {
    const worstFirst = Object.keys(VERDICTS).flatMap((v) => tally(outcomes, "verdict", v));
    const cells = ({ line, verdict, expected, found, sentence, note }) => [
      badge(verdict),
      button(String(line), () => this.desk.goTo("suite", line), `Line ${line} of the suite`),
      expected,
      found,
      [sentenceButton(sentence, this.analyze), note && make("p.message", {}, note)],
    ];
    return [
      make("h3", {}, "Every sentence, failures first"),
      unused.length > 0 && messageList([`Rules that never applied: ${unused.join(", ")}`]),
      table("outcomes", ["Verdict", "Line", "Expected", "Found", "Sentence"], worstFirst, cells),
    ];
  }
}
