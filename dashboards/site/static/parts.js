// What the pages with plots share. A control's value is a place in its list of texts.

function textsOf(control) {
  return JSON.parse(control.dataset.texts);
}

function textOf(control) {
  return textsOf(control)[control.value];
}

// Calls `changed` whenever the control moves. Controls of one name move together, and the page's
// address keeps their value.
function watch(control, changed) {
  function moveTo(text) {
    const place = textsOf(control).indexOf(text);
    if (place < 0) return;
    control.value = place;
    if (control.type === "range") {
      control.ariaValueText = control.labels[0].querySelector("b").textContent = text;
    }
  }

  moveTo(new URLSearchParams(location.search).get(control.name));
  addEventListener("input", ({ target }) => {
    if (target.name !== control.name) return;
    moveTo(textOf(target));
    changed();
  });
  control.addEventListener("change", () => {
    const address = new URL(location);
    address.searchParams.set(control.name, textOf(control));
    history.replaceState(null, "", address);
  });
}

// Draws one of Bokeh's items, and gives its figure.
async function drawPlot(item, place) {
  const views = await Bokeh.embed.embed_item(item, place);
  return views.roots[0].model;
}
