// A picture from the server, which zooms, pans and can be downloaded.

import { button, download, make } from "./dom.js";

const STEP = 1.3;
const ZOOMS = { least: 0.5, most: 200 };
const BORDER = 20; // the blank space around a picture
const MARGIN = 12; // so much of it is cut off
const SMALLEST = { width: 300, height: 150 }; // a smaller picture is not blown up to fill its pane

export function downloadButtons({ title, svg, latex }, prefix) {
  const name = `${prefix} ${title}`.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  const offer = (format, ending, text) =>
    button(format, () => download(name + ending, `${text}\n`), `${title} as ${format}`);
  return [offer("SVG", ".svg", svg), latex && offer("LaTeX", ".tex", latex)];
}

export class Picture {
  constructor(pane, prefix, toggleAlone) {
    this.svg = new DOMParser().parseFromString(pane.svg, "image/svg+xml").documentElement;
    const { width, height } = this.svg.viewBox.baseVal;
    const key = this.takeKey();
    const top = this.svg.querySelector("g").transform.baseVal[0].matrix.f - (BORDER - MARGIN);
    this.anchor = { x: width / 2, y: top };
    this.size = this.ownSize = {
      width: Math.max(SMALLEST.width, width - 2 * MARGIN),
      height: Math.max(SMALLEST.height, height - MARGIN - top),
    };
    const properties = { tabIndex: 0, role: "img", ariaLabel: pane.title };
    this.canvas = make("div.canvas", properties, this.svg);
    this.aloneButton = button("Alone", toggleAlone);
    const caption = make(
      "figcaption",
      {},
      make("h4", { title: pane.title }, pane.title),
      key,
      button("−", () => this.zoomOut(), "Zoom out"),
      button("+", () => this.zoomIn(), "Zoom in"),
      button("Fit", () => this.fit()),
      this.aloneButton,
      downloadButtons(pane, prefix),
    );
    this.element = make("figure", {}, caption, this.canvas);
    this.listen();
    this.fit();
  }

  /** The key to the colours moves to the caption, to leave the tree more room. */
  takeKey() {
    const fates = [...this.svg.querySelectorAll(":scope > text")].map((text) => text.textContent);
    for (const element of this.svg.querySelectorAll(":scope > :not(g)")) element.remove();
    return fates.map((fate) => make(`span.key.${fate}`, {}, fate));
  }

  /** Trees that are to be compared get letters of one size, and their tops in line. */
  static matchScales(pictures) {
    const width = Math.max(...pictures.map(({ ownSize }) => ownSize.width));
    const height = Math.max(...pictures.map(({ ownSize }) => ownSize.height));
    for (const picture of pictures) {
      picture.size = { width, height };
      if (picture.isMoved) picture.look(picture.view);
      else picture.fit();
    }
  }

  listen() {
    const { canvas } = this;
    let last;
    canvas.onpointerdown = (event) => {
      if (event.button === 0) canvas.setPointerCapture((last = event).pointerId);
    };
    canvas.onpointermove = (event) => {
      if (!canvas.hasPointerCapture(event.pointerId)) return;
      this.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    };
    canvas.ondblclick = (event) => this.zoomBy(STEP ** 2, this.pointAt(event));
    // A pinch arrives as Ctrl and the wheel. The wheel alone is left to scroll the page.
    canvas.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(STEP ** Math.max(-1, Math.min(1, -event.deltaY / 30)), this.pointAt(event));
    };
  }

  pointAt({ clientX, clientY }) {
    return new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  fit() {
    this.look({ x: this.anchor.x, y: this.anchor.y + this.size.height / 2, zoom: 1 });
    this.isMoved = false;
  }

  zoomIn() {
    this.zoomBy(STEP);
  }

  zoomOut() {
    this.zoomBy(1 / STEP);
  }

  /** The `fixed` point stays where it is on the screen. */
  zoomBy(factor, fixed = this.view) {
    const { x, y, zoom } = this.view;
    const next = Math.max(ZOOMS.least, Math.min(ZOOMS.most, zoom * factor));
    const ratio = zoom / next;
    const near = (from, to) => to + (from - to) * ratio;
    this.look({ x: near(x, fixed.x), y: near(y, fixed.y), zoom: next });
  }

  pan(right, down) {
    const { x, y, zoom } = this.view;
    const scale = this.svg.getScreenCTM().a;
    this.look({ x: x - right / scale, y: y - down / scale, zoom });
  }

  look({ x, y, zoom }) {
    this.isMoved = true;
    this.view = { x, y, zoom };
    const [width, height] = [this.size.width / zoom, this.size.height / zoom];
    this.svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
  }
}
