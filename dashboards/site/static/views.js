// A study's views. Each setting of a view's controls has a file, with its numbers and its sentence.

const fetched = new Map();

function fetchJson(address) {
  if (!fetched.has(address)) {
    const content = fetch(address).then((response) => response.json());
    content.catch(() => fetched.delete(address)); // so that the next move tries again
    fetched.set(address, content);
  }
  return fetched.get(address);
}

class View {
  constructor(section) {
    this.section = section;
    this.controls = [...section.querySelectorAll("input, select")];
    this.sentence = section.querySelector("[role=status]");
    this.shown = this.frameAt(this.places);
    for (const control of this.controls) watch(control, () => this.update());
  }

  get places() {
    return this.controls.map((control) => Number(control.value));
  }

  frameAt(places) {
    return `${this.section.dataset.folder}/${places.join("-")}.json`;
  }

  // Draws the plots, once. It gives the data sources that follow the controls.
  draw() {
    return (this.sources ??= this.drawPlots());
  }

  async drawPlots() {
    const items = await fetchJson(`${this.section.dataset.folder}/plots.json`);
    const sources = [];
    for (const [number, place] of this.section.querySelectorAll(".plot").entries()) {
      const figure = await drawPlot(items[number], place);
      if ("follows" in place.dataset) sources.push(...figure.renderers.map((r) => r.data_source));
      await new Promise((next) => requestAnimationFrame(() => setTimeout(next))); // let it be painted
    }
    return sources;
  }

  async update() {
    const wanted = this.frameAt(this.places);
    try {
      const sources = await this.draw();
      const frame = wanted === this.shown ? null : await fetchJson(wanted);
      if (frame && wanted === this.frameAt(this.places)) this.show(wanted, frame, sources);
      this.section.querySelector(".notice")?.remove();
    } catch {
      this.complain();
    }
    this.fetchNeighbours();
  }

  show(address, frame, sources) {
    sources.forEach((source, number) => {
      const change = { kind: "ModelChanged", model: source.ref(), attr: "data" };
      source.document.apply_json_patch({ events: [{ ...change, new: frame.columns[number] }] });
    });
    this.sentence.textContent = frame.sentence;
    this.shown = address;
  }

  fetchNeighbours() {
    if (!this.section.contains(document.activeElement)) return;
    this.controls.forEach((control, number) => {
      for (const place of [this.places[number] - 1, this.places[number] + 1]) {
        if (place in textsOf(control)) fetchJson(this.frameAt(this.places.with(number, place)));
      }
    });
  }

  complain() {
    if (this.section.querySelector(".notice")) return;
    const notice = Object.assign(document.createElement("p"), { className: "notice", role: "alert" });
    notice.textContent =
      location.protocol === "file:"
        ? "These plots need a file server. In the site's folder, run: python -m http.server"
        : "The numbers for this setting did not arrive, so the plots do not show it. Reload the page.";
    this.section.querySelector(".cards").before(notice);
  }
}

// The first view is drawn at once, and any other when the reader comes near it.
const views = new Map([...document.querySelectorAll(".view")].map((each) => [each, new View(each)]));
const nearness = new IntersectionObserver(
  (entries) => entries.forEach((each) => each.isIntersecting && views.get(each.target).update()),
  { rootMargin: "600px" },
);
[...views.values()][0].update().then(() => views.forEach((view) => nearness.observe(view.section)));
