// Equal competitors with immigration (Capitán, Cuenda & Alonso 2015). `model` has the keys of
// gause.competition_community. Each function takes the numbers `n` on by `duration`, in place.

function deaths(model, own, total) {
  const crowding = (own + model.overlap * (total - own)) / model.capacity;
  return own * (model.death + (model.birth - model.death) * crowding);
}

function births(model, own) {
  return model.birth * own + model.immigration;
}

function sum(values) {
  return values.reduce((total, each) => total + each, 0);
}

// Gillespie's direct method. Waiting times have no memory, so the last one may be dropped.
function advanceIndividuals(model, n, duration, random = Math.random) {
  const rates = new Array(2 * n.length); // each species' births, then its deaths
  for (let time = 0; ; ) {
    const total = sum(n);
    n.forEach((own, i) => {
      rates[2 * i] = births(model, own);
      rates[2 * i + 1] = deaths(model, own, total);
    });
    const rate = sum(rates);
    time -= Math.log(1 - random()) / rate;
    if (!(time <= duration)) return;
    let share = random() * rate;
    const event = rates.findIndex((each) => (share -= each) < 0);
    if (event >= 0) n[event >> 1] += event % 2 ? -1 : 1;
  }
}

// The midpoint method. No step changes a number by more than a hundredth of itself plus one.
function advanceOde(model, n, duration) {
  const slopes = (x) => x.map((own) => births(model, own) - deaths(model, own, sum(x)));
  for (let left = duration; left > 0; ) {
    const first = slopes(n);
    const step = Math.min(left, 0.02, ...first.map((s, i) => (0.01 * (n[i] + 1)) / Math.abs(s)));
    slopes(n.map((own, i) => own + (step / 2) * first[i])).forEach((s, i) => (n[i] += step * s));
    left -= step;
  }
}

// The number of each species at which the ODE comes to rest.
function equilibrium({ species, birth, death, immigration, capacity, overlap }) {
  const alone = capacity / (1 + overlap * (species - 1));
  return (alone + Math.sqrt(alone ** 2 + (4 * alone * immigration) / (birth - death))) / 2;
}
