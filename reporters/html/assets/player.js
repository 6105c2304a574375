/* global element */
/* exported Player */

const MOST_DOTS = 5;
const HOP_MILLISECONDS = 260;

/** Steps through a witness, as reporters/report/playback.h describes it. Counts are strings: they can pass 2^53. */
class Player {
  constructor(run, viewers, viewerFor) {
    this.run = run;
    this.viewers = viewers;
    this.viewerFor = viewerFor;
    this.last = run.steps.length;
    this.at = 0;
    this.build();
    for (const viewer of viewers) viewer.svg.classList.add("playing");
    this.show();
  }

  stepName(index) {
    const [key, , name] = this.run.steps[index];
    return key ? name : `${this.run.skipped} step${this.run.skipped === 1 ? "" : "s"} at once`;
  }

  build() {
    const button = (name, text, title, onclick) =>
      element("button", { class: name, title, "aria-label": title, onclick }, text);
    this.buttons = [
      button("start", "|◀", "Go to the start (Home)", () => this.go(0)),
      button("back", "◀ Back", "Step back (←)", () => this.go(this.at - 1)),
      button("forward", "Step ▶", "Step forward (→)", () => this.go(this.at + 1)),
      button("end", "▶|", "Go to the end (End)", () => this.go(this.last)),
    ];
    const loopStart = this.run.skipped ? Infinity : this.last - this.run.loop;
    this.chips = [
      element("button", { tabindex: -1, onclick: () => this.go(0) }, "start"),
      ...this.run.steps.map((_, index) => element("button", {
        tabindex: -1,
        class: index >= loopStart ? "looping" : "",
        title: index >= loopStart ? "Part of the loop that can repeat" : "",
        onclick: () => this.go(index + 1),
      }, this.stepName(index))),
    ];
    this.status = element("output", { "aria-live": "polite" });
    this.strip = element("div", { class: "steps" }, ...this.chips);
    this.tokenLine = element("p", { class: "marking" });
    const hint = element("small", {}, "Keys: ← →");
    const controls = element("div", { class: "controls" }, ...this.buttons, this.status, hint);
    this.root = element("div", { class: "player" }, controls, this.strip, this.tokenLine);
  }

  /** Returns whether the key was one of its own. */
  press(key) {
    const targets = { ArrowLeft: this.at - 1, ArrowRight: this.at + 1, Home: 0, End: this.last };
    if (key in targets) this.go(targets[key]);
    return key in targets;
  }

  go(target) {
    const from = this.at;
    this.at = Math.max(0, Math.min(this.last, target));
    if (this.at === from) return;
    const [key, updates] = this.run.steps[Math.max(0, this.at - 1)];
    const keys = [key, ...Object.keys(updates)];
    const viewer = this.viewerFor(keys);
    this.show();
    viewer.reveal(viewer.nodesFor(keys));
    if (Math.abs(this.at - from) === 1) this.animate(viewer, Math.min(from, this.at), this.at > from);
  }

  marking() {
    return Object.assign({}, this.run.start, ...this.run.steps.slice(0, this.at).map(([, updates]) => updates));
  }

  show() {
    const marking = this.marking();
    const fired = this.at > 0 ? this.run.steps[this.at - 1][0] : "";
    for (const viewer of this.viewers) {
      Player.clear(viewer);
      for (const node of viewer.nodes.filter((each) => /^p\d+$/i.test(each.dataset.keys))) {
        Player.drawTokens(node, marking[node.dataset.keys] || "0");
      }
      for (const node of viewer.nodes.filter((each) => /^p\d+( p\d+)+$/i.test(each.dataset.keys))) {
        this.drawLevel(node, marking);
      }
      const updated = this.at > 0 ? Object.keys(this.run.steps[this.at - 1][1]) : [];
      viewer.spot("firing", viewer.nodesFor(viewer.byKey.has(fired) || !fired ? [fired] : updated));
      for (const { path } of Player.arcsOf(viewer, fired)) {
        path.parentNode.prepend(element("path", { class: "trail", d: path.getAttribute("d") }));
      }
    }
    this.showWords(marking, fired);
  }

  showWords(marking, fired) {
    const total = this.last + Math.max(0, this.run.skipped - 1);
    const keys = fired ? [fired, ...Object.keys(this.run.steps[this.at - 1][1])] : [];
    const isDrawn = !fired || this.viewers.some((viewer) => viewer.nodesFor(keys).length > 0);
    this.status.textContent = this.at === 0
      ? `Initial marking · ${total} step${total === 1 ? "" : "s"}`
      : `Step ${this.at === this.last ? total : this.at} of ${total}: ${this.stepName(this.at - 1)}` +
        (isDrawn ? "" : " (not drawn)");
    const limits = [0, 0, this.last, this.last];
    this.buttons.forEach((button, index) => button.setAttribute("aria-disabled", this.at === limits[index]));
    this.chips.forEach((chip, index) => {
      chip.classList.toggle("done", index < this.at);
      chip.setAttribute("aria-current", index === this.at ? "step" : "false");
    });
    this.strip.scrollLeft = this.chips[this.at].offsetLeft - this.strip.clientWidth / 2;
    const held = Object.keys(marking)
      .filter((key) => marking[key] !== "0")
      .map((key) => this.run.names[key] + (marking[key] === "1" ? "" : ` = ${marking[key]}`));
    if (this.run.others) held.push(`${this.run.others} other places that these steps leave alone`);
    this.tokenLine.textContent = `Tokens: ${held.join(", ") || "none"}`;
  }

  /** A network's component stands for one place for each level, named like `a = 1`. It shows the marked one. */
  drawLevel(node, marking) {
    const keys = node.dataset.keys.split(" ");
    const index = keys.findIndex((key) => (marking[key] || "0") !== "0");
    const outline = node.querySelector(":scope > rect:not([class])");
    if (index < 0 || !outline) return;
    const level = this.run.names[keys[index]].split(" = ").pop();
    const [x, y] = [outline.x.baseVal.value + outline.width.baseVal.value, outline.height.baseVal.value / 2];
    const attributes = { class: `played state${index > 0 ? " on" : ""}`, transform: `translate(${x - 3} ${y - 1})` };
    const text = element("text", { y: 3.7 }, level.length > 2 ? String(index) : level);
    node.dataset.tokens = index;
    node.append(element("g", attributes, element("circle", { r: 8 }), text));
  }

  static drawTokens(node, count) {
    node.dataset.tokens = count;
    if (count === "0" || !node.classList.contains("place")) return;
    const digits = count.length > 5 ? Number(count).toExponential(0) : count;
    node.append(Number(count) <= MOST_DOTS
      ? element("use", { class: "tokens played", href: `#dots-${count}` })
      : element("text", { class: `tokens played${count.length > 3 ? " long" : ""}`, y: 4 }, digits));
  }

  /** The arcs of a transition that the version on show has. */
  static arcsOf(viewer, key) {
    const [node] = viewer.nodesFor([key]);
    const index = viewer.nodes.indexOf(node);
    if (index < 0) return [];
    const absent = viewer.side === "old" ? "added" : "removed";
    return [...viewer.svg.querySelectorAll(`[data-ends^="${index} "], [data-ends$=" ${index}"]`)]
      .filter((path) => !path.classList.contains(absent))
      .map((path) => {
        const [from, to] = path.dataset.ends.split(" ").map(Number);
        return { path, isInput: to === index, place: viewer.nodes[to === index ? from : to] };
      });
  }

  /** Tokens run along the arcs into the transition and then out of it, or the other way round. */
  animate(viewer, step, forwards) {
    if (window.matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const [key, updates] = this.run.steps[step];
    for (const { path, isInput, place } of Player.arcsOf(viewer, key)) {
      if (!(place.dataset.keys in updates)) continue;
      const length = path.getTotalLength();
      const frames = Array.from({ length: 13 }, (_, index) => {
        const { x, y } = path.getPointAtLength((length * index) / 12);
        return { transform: `translate(${x}px, ${y}px)`, opacity: 1 };
      });
      const arrives = isInput !== forwards;
      const token = element("circle", { class: "moving", r: 5.5, opacity: 0 });
      viewer.svg.append(token);
      const timing = { duration: HOP_MILLISECONDS, delay: arrives ? HOP_MILLISECONDS : 0 };
      token.animate(forwards ? frames : frames.reverse(), timing).onfinish = () => token.remove();
      const landed = arrives && place.querySelector(".played");
      if (landed) landed.animate([{ opacity: 0.15 }, { opacity: 0.15 }], 2 * HOP_MILLISECONDS);
    }
  }

  static clear(viewer) {
    viewer.svg.querySelectorAll(".played, .moving, .trail, .spot.firing").forEach((part) => part.remove());
    viewer.nodes.forEach((node) => delete node.dataset.tokens);
  }

  close() {
    this.root.remove();
    for (const viewer of this.viewers) {
      Player.clear(viewer);
      viewer.svg.classList.remove("playing");
    }
  }
}
