// Small helpers for the page. Strings become text nodes, so nothing a user wrote is ever markup.

export const find = (selector) => document.querySelector(selector);

/** An element. `kind` is a tag with classes, as in "p.hint"; absent children are left out. */
export function make(kind, properties = {}, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = Object.assign(document.createElement(tag), properties);
  if (classes.length) element.classList.add(...classes);
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

export function button(text, onclick, label) {
  const properties = label ? { ariaLabel: label, title: label } : {};
  return make("button", { type: "button", onclick, ...properties }, text);
}

export const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function notify(message) {
  find("#notice span").textContent = message;
  find("#notice").hidden = !message;
}

/** Resolves to the choice that was made, or to "" for Cancel. */
export function ask(question, ...choices) {
  const dialog = find("#question");
  find("#question-text").textContent = question;
  fill(
    dialog.querySelector("form"),
    choices.map((choice) => make("button", { value: choice }, choice)),
    make("button.primary", { value: "", autofocus: true }, "Cancel"),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue);
  });
}
