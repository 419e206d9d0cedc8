// A grammar or a suite that is being edited, with the draft that outlives a reload.

import { call } from "./api.js";
import { ask, download, notify } from "./dom.js";
import { recall, remember } from "./storage.js";

const EMPTY = { text: "", saved: "", version: "" };

export class Sheet {
  /** `entry` has `key`, `name`, and `writable`, or `local` if the server has no such file. */
  constructor(entry, { text, saved, version }) {
    Object.assign(this, entry, { text, saved, version, opened: saved, isKept: true });
  }

  /** A draft keeps the version that it was made from, so that saving it notices a change. */
  static async load(entry) {
    const draft = recall(entry.key);
    if (entry.local) return new Sheet(entry, draft ?? EMPTY);
    let disk;
    try {
      disk = await call("read", { key: entry.key });
    } catch (failure) {
      if (!draft) throw failure;
      notify(`${failure.message}. Your edits are shown.`);
      return new Sheet(entry, draft);
    }
    if (disk.warnings) notify(disk.warnings.join(" "));
    if (!draft || draft.text === disk.text) return new Sheet(entry, { ...disk, saved: disk.text });
    if (draft.version !== disk.version) {
      notify(`${entry.name} changed on disk after you began editing. Revert shows that version.`);
    }
    return new Sheet(entry, draft);
  }

  get isEdited() {
    return this.text !== this.saved;
  }

  edit(text) {
    this.text = text;
    this.keep();
  }

  keep() {
    const { text, saved, version } = this;
    const wasKept = this.isKept;
    this.isKept = remember(this.key, this.isEdited || this.local ? { text, saved, version } : null);
    if (wasKept && !this.isKept) {
      notify(`The browser cannot keep ${this.name} through a reload. Save or download it.`);
    }
  }

  /** Take over what another tab did. With no draft, that tab has saved or reverted. */
  async follow() {
    const { text, saved, version } = await Sheet.load(this);
    Object.assign(this, { text, saved, version });
  }

  async confirmDiscard() {
    return !this.isEdited || ask(`Discard your edits to ${this.name}?`, "Discard");
  }

  async revert() {
    if (!this.local) {
      const { text, version } = await call("read", { key: this.key });
      Object.assign(this, { saved: text, version });
    }
    this.edit(this.saved);
  }

  async save(version = this.version) {
    const { key, name, text } = this;
    if (!this.writable) return download(name, text);
    const answer = await call("save", { key, text, version });
    if (!answer.conflict) {
      Object.assign(this, { saved: text, version: answer.version });
      return this.keep();
    }
    const [fate, verb] = answer.missing ? ["was removed", "Save anyway"] : ["changed", "Overwrite"];
    const question = `${name} ${fate} on disk since you opened it. Nothing has been saved yet.`;
    const choice = await ask(question, verb, "Download my version");
    if (choice === verb) await this.save(answer.conflict);
    else if (choice) download(name, text);
  }
}
