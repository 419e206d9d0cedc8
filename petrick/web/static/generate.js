// Generate: random sentences, each of which can be analyzed with a click.

import { find, make } from "./dom.js";
import { Tool, messageList, sentenceButton } from "./tool.js";

export class Generate extends Tool {
  constructor(desk, analyze) {
    super("generate", desk);
    this.analyze = analyze;
  }

  async run() {
    if (!this.form.reportValidity()) return;
    this.begin();
    const list = this.output.appendChild(make("ol.sentences", { hidden: true }));
    const job = {
      action: "generate",
      ...this.desk.grammar,
      count: Number(find("#count").value),
      max_words: Number(find("#max-words").value),
      seed: Math.floor(Math.random() * 2 ** 31),
    };
    const onProgress = ({ sentence }) => {
      list.append(make("li", {}, sentenceButton(sentence, this.analyze)));
      list.hidden = false;
    };
    const answer = await this.perform(job, "Generating…", { onProgress });
    if (answer) list.before(...messageList(answer.messages));
  }
}
