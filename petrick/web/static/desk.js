// The side of the page where the grammar and its suite are chosen, edited, checked and saved.

import { call } from "./api.js";
import { ask, button, counted, fill, find, make, notify } from "./dom.js";
import { Editor } from "./editor.js";
import { Sheet } from "./sheet.js";
import { recall, remember, watch } from "./storage.js";
import { kindOf } from "./syntax.js";

const PAUSE = 400; // milliseconds without typing, before a check
const ROLES = ["grammar", "suite"];

const openedEntry = (name) => ({ key: `opened:${name}`, name, local: true });
const reported = (promise) => promise.catch((failure) => notify(failure.message));

/** Sends "chosen" for another grammar, "edited" for another text, and "needed" to be shown. */
export class Desk extends EventTarget {
  sheets = {};
  editors = {};
  openedNames = new Set();
  loaded = new Map(); // by key, so that edits outlive a switch even if the browser keeps nothing

  constructor() {
    super();
    for (const role of ROLES) {
      this.editors[role] = new Editor(find(`#${role}-editor`), `Text of the ${role}`, (text) => {
        this.sheets[role]?.edit(text);
        this.changed(role);
      });
      find(`[data-sheet=${role}]`).onclick = () => this.turnTo(role);
    }
    find("#grammars").onchange = (event) => reported(this.choose(event.target.value));
    find("#open").onclick = () => find("#file").click();
    find("#file").onchange = ({ target }) => {
      if (target.files.length) reported(this.open(target.files[0]));
      target.value = "";
    };
    find("#save").onclick = () => this.save();
    find("#revert").onclick = () => reported(this.revert());
    watch((key) => reported(this.follow(key)));
    addEventListener("beforeunload", (event) => {
      if ([...this.loaded.values()].some((sheet) => sheet.isEdited && !sheet.isKept)) {
        event.preventDefault();
      }
    });
    this.turnTo("grammar");
  }

  /** The part of a job that says which grammar it is about. */
  get grammar() {
    const { name, text } = this.sheets.grammar;
    return { name, text };
  }

  /** The last choice is restored, unless the server was since started with another grammar. */
  async start() {
    const { grammars, first } = await call("catalogue");
    this.served = grammars;
    this.first = first;
    const keys = this.entries().map((entry) => entry.key);
    await this.choose([recall(`chosen:${first}`), first, keys[0]].find((k) => keys.includes(k)));
  }

  entries() {
    for (const name of recall("opened") ?? []) this.openedNames.add(name);
    return [...this.served, ...[...this.openedNames].map(openedEntry)];
  }

  async sheetFor(entry) {
    if (!this.loaded.has(entry.key)) this.loaded.set(entry.key, await Sheet.load(entry));
    return this.loaded.get(entry.key);
  }

  async choose(key) {
    const entry = this.entries().find((other) => other.key === key);
    const ownSuite = { key: `suite:${key}`, name: "suite.txt", local: true };
    this.wanted = key;
    try {
      const grammar = await this.sheetFor(entry);
      const suite = await this.sheetFor(entry.suite ?? ownSuite);
      if (this.wanted !== key) return;
      this.sheets = { grammar, suite };
    } finally {
      this.listGrammars();
    }
    remember(`chosen:${this.first}`, key);
    document.title = `${entry.name} – Petrick`;
    ROLES.forEach((role) => this.display(role));
    this.dispatchEvent(new Event("chosen"));
  }

  listGrammars() {
    const group = (label, areOwn) => {
      const entries = this.entries().filter((e) => Boolean(e.writable || e.local) === areOwn);
      const options = entries.map(
        ({ key, name, local }) => new Option(local ? `${name} (in this browser)` : name, key),
      );
      return options.length > 0 && make("optgroup", { label }, options);
    };
    const select = fill(find("#grammars"), group("Yours", true), group("Bundled", false));
    select.value = this.sheets.grammar?.key ?? "";
  }

  display(role) {
    const { text, name } = this.sheets[role];
    this.editors[role].show(text, role === "suite" ? "suite" : kindOf(name));
    this.changed(role, 0);
  }

  turnTo(role) {
    this.role = role;
    for (const other of ROLES) {
      find(`#${other}-editor`).hidden = other !== role;
      find(`[data-sheet=${other}]`).ariaPressed = String(other === role);
    }
    this.describe();
  }

  describe() {
    const sheet = this.sheets[this.role];
    if (!sheet) return;
    for (const role of ROLES) {
      find(`[data-sheet=${role}]`).classList.toggle("edited", this.sheets[role].isEdited);
    }
    const edited = sheet.writable ? "not saved" : "edited in this browser";
    const state = sheet.isEdited ? edited : sheet.writable && "saved";
    fill(find("#file-state"), sheet.name, state && ` · ${state}`).title = sheet.name;
    find("#save").textContent = sheet.writable ? "Save" : "Download";
    find("#save").classList.toggle("primary", Boolean(sheet.writable && sheet.isEdited));
  }

  changed(role, pause = PAUSE) {
    this.describe();
    this.dispatchEvent(new Event("edited"));
    if (role !== "grammar" || !this.sheets.grammar) return;
    clearTimeout(this.timer);
    this.checking?.abort();
    this.report("Checking…", []);
    this.timer = setTimeout(() => this.check(), pause);
  }

  async check() {
    const { signal } = (this.checking = new AbortController());
    try {
      const { findings } = await call("work", { action: "check", ...this.grammar }, { signal });
      const notes = findings.filter((finding) => finding.severity === "note").length;
      const tally = `${counted(findings.length - notes, "problem")}, ${counted(notes, "note")}`;
      this.report(findings.length ? tally : "No problems found", findings);
    } catch ({ kind, message, place }) {
      if (kind === "cancelled") return;
      const isBad = Boolean(place.file);
      const severity = isBad ? "error" : "note";
      const finding = { severity, line: place.line, message: place.cause ?? message };
      this.report(isBad ? "Cannot be read" : "Not checked", [finding]);
    }
  }

  report(state, findings) {
    find("#check-state").textContent = state;
    this.editors.grammar.mark(findings);
    const items = findings.map(({ severity, line, message }) => {
      const text = [make("b", {}, line ? `Line ${line}` : "Grammar"), ` ${severity}: ${message}`];
      return make(`li.${severity}`, {}, button(text, () => this.goTo("grammar", line ?? 1)));
    });
    fill(find("#findings"), items);
  }

  goTo(role, line) {
    this.dispatchEvent(new Event("needed"));
    this.turnTo(role);
    this.editors[role].goTo(line);
  }

  /** The server decodes the bytes, as it would those of any file. A slice is enough to refuse. */
  async open(file) {
    const { role } = this;
    const route = `decode?name=${encodeURIComponent(file.name)}&role=${role}`;
    const { text, warnings = [] } = await call(route, file.slice(0, 10_000_000));
    notify(warnings.join(" "));
    const entry = role === "suite" ? this.sheets.suite : openedEntry(file.name);
    const sheet = await this.sheetFor(entry);
    const question = `Replace your edits to ${sheet.name} with the file that you chose?`;
    if (sheet.isEdited && sheet.text !== text && !(await ask(question, "Replace"))) return;
    if (sheet.local) sheet.saved = sheet.opened = text;
    sheet.edit(text);
    if (role === "suite") return this.display(role);
    this.openedNames.add(file.name);
    remember("opened", [...new Set([...(recall("opened") ?? []), file.name])]);
    await this.choose(sheet.key);
  }

  async save() {
    if (this.isSaving || !this.sheets[this.role]) return;
    this.isSaving = true;
    await reported(this.sheets[this.role].save());
    this.isSaving = false;
    this.describe();
  }

  async revert() {
    const { role } = this;
    if (!(await this.sheets[role].confirmDiscard())) return;
    await this.sheets[role].revert();
    notify("");
    this.display(role);
  }

  async follow(key) {
    await this.loaded.get(key)?.follow();
    for (const role of ROLES) if (this.sheets[role]?.key === key) this.display(role);
  }
}
