// The page that runs drift.js while the reader moves its sliders.

const STEP = 0.1; // of the model's time, between two samples
const WINDOW = 40; // of that time, in view
const TICK = 50; // milliseconds for each step
const JUMP = 10; // of the model's time, by which a slider takes a paused run on

const { model, plots } = JSON.parse(document.getElementById("setup").textContent);
const sliders = [...document.querySelectorAll("input")];
const pause = document.getElementById("pause");
let figures = [], samples, tally, timer = null;

function restart() {
  const start = Array.from({ length: model.species }, (_, i) =>
    Math.ceil((equilibrium(model) * (i + 1)) / model.species),
  );
  samples = [{ time: 0, numbers: [start, [...start]] }];
  tally = { time: 0, together: 0 };
  advance(timer ? JUMP : WINDOW);
}

function advance(duration) {
  for (let step = 0; step < Math.round(duration / STEP); step++) {
    const last = samples.at(-1);
    const [individuals, ode] = last.numbers.map((each) => [...each]);
    advanceIndividuals(model, individuals, STEP);
    advanceOde(model, ode, STEP);
    samples.push({ time: last.time + STEP, numbers: [individuals, ode] });
    tally.time += STEP;
    if (!individuals.includes(0)) tally.together += STEP;
  }
  samples = samples.slice(-WINDOW / STEP - 1);
  draw();
}

function draw() {
  const x = samples.map((each) => each.time);
  const most = Math.max(...samples.map((each) => Math.max(...each.numbers.flat())));
  const rounding = 10 ** Math.floor(Math.log10(most)) / 2;
  const top = rounding * Math.ceil((1.05 * most) / rounding);
  figures.forEach((figure, kind) => {
    figure.renderers.forEach((renderer, species) => {
      renderer.data_source.data = { x, y: samples.map((each) => each.numbers[kind][species]) };
    });
    figure.x_range.setv({ start: x[0], end: x[0] + WINDOW });
    figure.y_range.setv({ start: -0.02 * top, end: top });
  });
  document.getElementById("tally").textContent =
    `Individuals now: ${samples.at(-1).numbers[0].join(", ")}. Since the last change, all species ` +
    `have been present for ${Math.round((100 * tally.together) / tally.time)}% of ` +
    `${Math.round(tally.time)} units of time.`;
}

function readSliders() {
  for (const slider of sliders) model[slider.name] = Number(textOf(slider));
  tally = { time: 0, together: 0 };
  document.querySelector("[role=status]").textContent =
    `With K = ${model.capacity} and ρ = ${model.overlap}, the ODE keeps all ${model.species} ` +
    `species, at ${equilibrium(model).toFixed(1)} individuals each. A line that touches zero is a ` +
    "species lost to drift, until an immigrant brings it back.";
}

function setRunning(running) {
  clearInterval(timer);
  timer = running ? setInterval(() => document.hidden || advance(STEP), TICK) : null;
  pause.textContent = running ? "Pause" : "Run";
}

for (const slider of sliders) {
  watch(slider, () => {
    readSliders();
    advance(timer ? STEP : JUMP);
  });
}
pause.onclick = () => setRunning(!timer);
document.getElementById("restart").onclick = restart;
readSliders();
setRunning(!matchMedia("(prefers-reduced-motion)").matches);
restart();
Promise.all([...document.querySelectorAll(".plot")].map((place, k) => drawPlot(plots[k], place))).then(
  (drawn) => {
    figures = drawn;
    draw();
  },
);
