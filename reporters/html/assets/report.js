/* global Player, Viewer, element, enhanceTable */

/** One model's section. Choosing a finding, a change or a sequence shows it on the pictures. */
class Sheet {
  constructor(section) {
    this.visual = section.querySelector(".visual");
    this.viewers = [...section.querySelectorAll("figure")].map((figure) => new Viewer(figure));
    this.topics = [...section.querySelectorAll(".topic")];
    this.addTabs();
    for (const topic of this.topics) {
      topic.open = false;
      topic.querySelector("summary").addEventListener("click", (event) => {
        event.preventDefault();
        this.choose(topic === this.chosen ? null : topic);
        if (this.chosen && topic.id) window.history.replaceState(null, "", `#${topic.id}`);
      });
    }
    for (const edit of section.querySelectorAll(".edits li")) {
      edit.tabIndex = 0;
      edit.addEventListener("click", () => this.choose(edit === this.chosen ? null : edit));
      edit.addEventListener("keydown", (event) => event.key === "Enter" && edit.click());
    }
    section.addEventListener("pointerdown", () => (Sheet.active = this));
    section.addEventListener("focusin", () => (Sheet.active = this));
    // A witness belongs to one version, so a look at the other ends it.
    section.addEventListener("change", (event) => {
      if (event.target.type !== "radio" || !this.player) return;
      if ((event.target.value === "old") !== (this.player.run.side === "old")) this.stopPlaying();
    });
    const first = section.querySelector(".finding.current");
    if (first) this.choose(first, { quietly: true });
  }

  addTabs() {
    this.tabs = this.viewers.map((viewer) => {
      const title = viewer.figure.querySelector("h3").textContent;
      return element("button", { title, onclick: () => this.showViewer(viewer) }, title);
    });
    if (this.tabs.length > 1) this.visual.prepend(element("div", { class: "tabs" }, ...this.tabs));
    this.showViewer(this.viewers[0]);
  }

  showViewer(shown) {
    this.viewer = shown;
    this.viewers.forEach((viewer, index) => {
      viewer.figure.hidden = viewer !== shown;
      this.tabs[index].setAttribute("aria-pressed", viewer === shown);
    });
  }

  /** Turns to a picture that has any of these, unless the one on show does. */
  showKeys(keys) {
    const found = [this.viewer, ...this.viewers].find((viewer) => viewer.nodesFor(keys).length > 0);
    this.showViewer(found || this.viewer);
    return this.viewer;
  }

  stopPlaying() {
    if (this.player) this.player.close();
    this.player = null;
  }

  /** `quietly` leaves the model's own picture on show, as when the page opens. */
  choose(topic, { quietly = false } = {}) {
    this.stopPlaying();
    if (this.chosen) this.chosen.classList.remove("chosen");
    this.chosen = topic;
    this.topics.forEach((each) => (each.open = each === topic));
    const keys = topic && topic.dataset.keys ? topic.dataset.keys.split(" ") : [];
    for (const viewer of this.viewers) viewer.spot("chosen", viewer.nodesFor(keys));
    if (!topic) return;
    topic.classList.add("chosen");
    Sheet.addManual(topic);
    if (!this.viewer) return;
    const about = this.viewers.find((viewer) => viewer.figure.dataset.line === topic.dataset.line);
    if (!quietly) this.showViewer(about || this.viewers[0]);
    const data = topic.querySelector("script");
    const run = data && JSON.parse(data.textContent);
    const isOld = run ? run.side === "old" : topic.classList.contains("fixed");
    const [own] = this.viewers;
    if (isOld || own.side === "old" || topic.tagName === "LI") own.side = isOld ? "old" : "diff";
    if (run) {
      this.player = new Player(run, this.viewers, (stepKeys) => this.showKeys(stepKeys));
      this.visual.append(this.player.root);
    }
    this.viewer.reveal(this.viewer.nodesFor(keys));
  }

  /** The first paragraph of the rule's manual stands in the finding, and its link unfolds the rest. */
  static addManual(topic) {
    const link = topic.querySelector("a.rule");
    const source = link && document.getElementById(link.hash.slice(1));
    if (!source || topic.querySelector(".manual")) return;
    const manual = source.cloneNode(true);
    manual.removeAttribute("id");
    const rest = [...manual.children].slice(2);
    const fold = (folded) => {
      rest.forEach((part) => (part.hidden = folded));
      link.textContent = folded ? "More about this rule" : "Less about this rule";
    };
    link.addEventListener("click", (event) => {
      event.preventDefault();
      fold(!rest.some((part) => part.hidden));
    });
    fold(true);
    link.parentElement.before(manual);
  }

  /** A section is brought to life when it is first needed, so that a report on hundreds of models opens at once. */
  static of(section) {
    if (!Sheet.all.has(section)) Sheet.all.set(section, new Sheet(section));
    return Sheet.all.get(section);
  }
}
Sheet.all = new Map();

function showSection(section) {
  document.querySelectorAll(".model.shown").forEach((other) => other.classList.remove("shown"));
  section.classList.add("shown");
  Sheet.active = Sheet.of(section);
}

function followLink(hash) {
  const target = document.getElementById(hash.slice(1));
  const section = target && target.closest(".model");
  if (!section) return;
  showSection(section);
  section.scrollIntoView();
  if (!target.classList.contains("topic")) return;
  Sheet.active.choose(target);
  target.querySelector("summary").focus({ preventScroll: true });
  target.scrollIntoView({ block: "nearest" });
}

function pressKey(event) {
  const sheet = Sheet.active;
  const isModified = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
  if (!sheet || isModified || event.target.matches("input, select")) return;
  if (event.key === "Escape") sheet.choose(null);
  else if (sheet.player && sheet.player.press(event.key)) event.preventDefault();
}

function setPrinting(printing) {
  for (const sheet of Sheet.all.values()) {
    sheet.viewers.forEach((viewer) => viewer.setPrinting(printing));
    for (const topic of sheet.topics) {
      topic.open = printing ? !topic.matches(".existing, .fixed") : topic === sheet.chosen;
    }
  }
}

function switchTheme() {
  const classes = document.documentElement.classList;
  const prefersDark = window.matchMedia("(prefers-color-scheme: dark)").matches;
  const isDark = classes.contains("dark") || (prefersDark && !classes.contains("light"));
  classes.toggle("dark", !isDark);
  classes.toggle("light", isDark);
}

function start() {
  const table = document.getElementById("models");
  if (table) enhanceTable(table);
  const sections = [...document.querySelectorAll(".model")];
  if (!document.documentElement.classList.contains("many")) sections.forEach(Sheet.of);
  if (sections.length > 0) showSection(sections[0]);
  for (const moment of ["load", "hashchange"]) window.addEventListener(moment, () => followLink(window.location.hash));
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (!link || link.hash !== window.location.hash || event.defaultPrevented || link.hash === "#models") return;
    event.preventDefault();
    followLink(link.hash);
  });
  document.addEventListener("keydown", pressKey);
  document.getElementById("theme").addEventListener("click", switchTheme);
  window.addEventListener("beforeprint", () => setPrinting(true));
  window.addEventListener("afterprint", () => setPrinting(false));
}

start();
