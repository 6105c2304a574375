"use strict";
/* exported Viewer, element */

/** Makes an element. Strings among the children become text, never markup. */
function element(tag, attributes = {}, ...children) {
  const isShape = ["g", "circle", "rect", "path", "use", "text"].includes(tag);
  const made = isShape ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

const LEGIBLE_SCALE = 0.8;
const SMALLEST_FIT = 0.55;
const LARGEST_FIT = 1.35;
const LARGEST_SCALE = 5;
const LOWEST_STAGE = 220;

/** One figure, with pan, zoom, search and spots around nodes. */
class Viewer {
  constructor(figure) {
    this.figure = figure;
    this.stage = figure.querySelector(".stage");
    this.svg = figure.querySelector("svg");
    const { x, y, width, height } = this.svg.viewBox.baseVal;
    this.whole = { x, y, width, height };
    this.nodes = [...this.svg.querySelector(".nodes").children];
    this.byKey = new Map();
    for (const node of this.nodes) {
      for (const key of node.dataset.keys.split(" ").filter(Boolean)) {
        this.byKey.set(key, [...(this.byKey.get(key) || []), node]);
      }
    }
    this.stage.classList.add("live");
    this.stage.tabIndex = 0;
    this.stage.title = "Drag to pan. Ctrl and the wheel, or + and −, zoom.";
    this.addTools();
    this.listen();
    new ResizeObserver(() => this.resize()).observe(figure);
  }

  addTools() {
    const button = (text, title, onclick) => element("button", { title, "aria-label": title, onclick }, text);
    this.foundCount = element("output");
    this.figure.querySelector(".tools").append(
      this.foundCount,
      element("input", {
        type: "search",
        placeholder: "Find a node",
        "aria-label": "Find a node by name",
        oninput: (event) => this.search(event.target.value),
        onkeydown: (event) => event.key === "Enter" && this.showFound(this.foundIndex + 1),
      }),
      button("−", "Zoom out", () => this.zoom(1 / 1.3)),
      button("+", "Zoom in", () => this.zoom(1.3)),
      button("Fit", "Show all", () => this.fit())
    );
  }

  listen() {
    const stage = this.stage;
    stage.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || !this.lastPointer) return;
      stage.setPointerCapture(event.pointerId);
      this.pan(this.lastPointer.clientX - event.clientX, this.lastPointer.clientY - event.clientY);
      this.lastPointer = event;
    });
    stage.addEventListener("pointerdown", (event) => (this.lastPointer = event));
    stage.addEventListener("pointerup", () => (this.lastPointer = null));
    stage.addEventListener("dblclick", (event) => this.zoom(1.6, event));
    stage.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100), event);
    }, { passive: false });
    stage.addEventListener("keydown", (event) => this.press(event));
  }

  /** The arrows pan with Shift, since without it they step through a witness. */
  press(event) {
    const moves = { ArrowLeft: [-80, 0], ArrowRight: [80, 0], ArrowUp: [0, -80], ArrowDown: [0, 80] };
    if (event.ctrlKey || event.metaKey) return;
    if (event.shiftKey && moves[event.key]) this.pan(...moves[event.key]);
    else if (event.key === "+" || event.key === "=") this.zoom(1.3);
    else if (event.key === "-") this.zoom(1 / 1.3);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }

  /** Starts with the whole picture where that can be read, and else at what matters most. */
  resize() {
    const width = this.stage.clientWidth;
    if (width === 0 || width === this.width || this.printing) return;
    const tallest = Math.max(LOWEST_STAGE, window.innerHeight - 270);
    const wanted = this.whole.height * Math.max(LEGIBLE_SCALE, Math.min(LARGEST_FIT, width / this.whole.width));
    this.width = width;
    this.height = Math.round(Math.max(LOWEST_STAGE, Math.min(tallest, wanted)));
    this.stage.style.height = `${this.height}px`;
    this.fit();
    if (this.scale >= SMALLEST_FIT) return;
    const first = [".tag", ".nodes > :is(.added, .removed, .changed, .fault)", ".tokens", ".nodes > g"]
      .map((selector) => this.svg.querySelector(selector))
      .find(Boolean);
    this.look(first ? Viewer.centreOf(first.closest(".nodes > g")) : this.centre, LEGIBLE_SCALE);
  }

  static centreOf(node) {
    const { e, f } = node.transform.baseVal[0].matrix;
    return { x: e, y: f };
  }

  fittingScale() {
    return Math.min(LARGEST_FIT, this.width / this.whole.width, this.height / this.whole.height);
  }

  /** Keeps the picture on the stage. */
  look(centre, scale) {
    this.scale = Math.max(this.fittingScale() / 1.3, Math.min(LARGEST_SCALE, scale));
    const width = this.width / this.scale;
    const height = this.height / this.scale;
    const place = (value, start, size, seen) =>
      seen >= size ? start + size / 2 : Math.max(start + seen / 2, Math.min(start + size - seen / 2, value));
    this.stage.classList.toggle("partial", width < this.whole.width - 20 || height < this.whole.height - 20);
    this.centre = {
      x: place(centre.x, this.whole.x, this.whole.width, width),
      y: place(centre.y, this.whole.y, this.whole.height, height),
    };
    this.svg.setAttribute("viewBox", `${this.centre.x - width / 2} ${this.centre.y - height / 2} ${width} ${height}`);
  }

  fit() {
    this.look({ x: 0, y: 0 }, this.fittingScale());
  }

  pan(right, down) {
    this.look({ x: this.centre.x + right / this.scale, y: this.centre.y + down / this.scale }, this.scale);
  }

  /** What lies under the pointer stays there. */
  zoom(factor, pointer) {
    const box = this.stage.getBoundingClientRect();
    const dx = pointer ? pointer.clientX - box.left - box.width / 2 : 0;
    const dy = pointer ? pointer.clientY - box.top - box.height / 2 : 0;
    const scale = Math.min(LARGEST_SCALE, this.scale * factor);
    const shift = 1 / this.scale - 1 / scale;
    this.look({ x: this.centre.x + dx * shift, y: this.centre.y + dy * shift }, scale);
  }

  /** Moves only when it has to: to all of the nodes if they can be read together, and else to the first. */
  reveal(nodes) {
    this.resize();
    if (nodes.length === 0 || !this.scale) return;
    const margin = 110;
    const points = nodes.map(Viewer.centreOf);
    const isSeen = (point) =>
      Math.abs(point.x - this.centre.x) * this.scale < (this.width - margin / 2) / 2 &&
      Math.abs(point.y - this.centre.y) * this.scale < (this.height - margin / 2) / 2;
    if (points.every(isSeen) && this.scale >= SMALLEST_FIT) return;
    const range = (axis) => [Math.min(...points.map((at) => at[axis])), Math.max(...points.map((at) => at[axis]))];
    const [left, right] = range("x");
    const [top, bottom] = range("y");
    const fitting = Math.min(this.width / (right - left + margin), this.height / (bottom - top + margin));
    const scale = Math.max(this.scale, LEGIBLE_SCALE);
    if (fitting < SMALLEST_FIT) this.look(points[0], scale);
    else this.look({ x: (left + right) / 2, y: (top + bottom) / 2 }, Math.min(scale, fitting));
  }

  nodesFor(keys) {
    return [...new Set(keys.flatMap((key) => this.byKey.get(key) || []))];
  }

  /** Puts a spot of this kind around these nodes, and around no others. */
  spot(kind, nodes) {
    this.svg.querySelectorAll(`.spot.${kind}`).forEach((spot) => spot.remove());
    for (const node of nodes) {
      const outline = node.querySelector(":scope > :is(circle, rect):not([class])");
      const gap = kind === "found" ? 10 : 5;
      const grown = (name, by) => Number(outline.getAttribute(name)) + by * gap;
      const growth = outline.tagName === "circle" ? { r: 1 } : { x: -1, y: -1, width: 2, height: 2, rx: 1 };
      const size = Object.fromEntries(Object.entries(growth).map(([name, by]) => [name, grown(name, by)]));
      outline.after(element(outline.tagName, { class: `spot ${kind}`, ...size }));
    }
  }

  search(text) {
    const wanted = text.trim().toLowerCase();
    const nameOf = (node) => {
      const parts = node.querySelector("title") ? "title" : ":scope > text:not(.tokens, .small, .only-old)";
      return [...node.querySelectorAll(parts)].map((part) => part.textContent.toLowerCase()).join("");
    };
    const matches = wanted ? this.nodes.filter((node) => nameOf(node).includes(wanted)) : [];
    this.found = matches.sort((a, b) => nameOf(a).length - nameOf(b).length);
    this.spot("found", this.found);
    this.foundCount.textContent = wanted ? "not in this picture" : "";
    this.showFound(0);
  }

  showFound(index) {
    if (!this.found || this.found.length === 0) return;
    this.foundIndex = index % this.found.length;
    this.foundCount.textContent = `${this.foundIndex + 1} of ${this.found.length}`;
    this.reveal([this.found[this.foundIndex]]);
  }

  /** "old", "diff" or "new", where the figure has versions. */
  get side() {
    const checked = this.figure.querySelector(".sides :checked");
    return checked && checked.value;
  }

  set side(value) {
    const input = this.figure.querySelector(`.sides [value="${value}"]`);
    if (input) input.checked = true;
  }

  /** Paper gets the whole picture. */
  setPrinting(printing) {
    const { x, y, width, height } = this.whole;
    this.printing = printing;
    if (printing) this.svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    else if (this.scale) this.look(this.centre, this.scale);
  }
}
