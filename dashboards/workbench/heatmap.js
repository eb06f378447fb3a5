// The body of HeatMap's `render` script. Names only ever become text nodes and attributes.
const BLOCK = 25  // species shown at a time
const ROOMY = 10  // with more, a cell shows its number only when it has the focus
const HARM = [213, 94, 0], HELP = [0, 114, 178]
const MOVES = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]}
let names, rows, editable, version, edits, first, inputs

const make = (tag, parent, properties = {}) =>
  parent.appendChild(Object.assign(document.createElement(tag), properties))
const valueAt = (row, column) => edits.get(row + " " + column)?.[2] ?? rows[row][column]
const brief = value => String(Number(value.toPrecision(3)))
const block = start => [...names.keys()].slice(start, start + BLOCK)

function paint() {
  // Growth rates have other units than the matrix, and so a scale of their own.
  const scaleOf = column => Number(column === names.length)
  const largest = [0, 0]
  rows.forEach((values, row) => values.forEach((_, column) => {
    largest[scaleOf(column)] = Math.max(largest[scaleOf(column)], Math.abs(valueAt(row, column)))
  }))
  for (const input of inputs.flat()) {
    const value = valueAt(...input.place)
    const share = 0.7 * Math.sqrt(Math.abs(value) / (largest[scaleOf(input.place[1])] || 1))
    const colour = (value < 0 ? HARM : HELP).map(full => Math.round(244 + share * (full - 244)))
    input.style.background = "rgb(" + colour.join() + ")"
    input.title = input.ariaLabel + ": " + value
    input.classList.toggle("edited", edits.has(input.place.join(" ")))
  }
}

function commit(input) {
  const text = input.value.trim().replace("\u2212", "-").replace(",", ".")
  if (text && Number.isFinite(Number(text)) && Number(text) !== valueAt(...input.place)) {
    edits.set(input.place.join(" "), [...input.place, Number(text)])
    data.edits = [version, ...edits.values()]
    paint()
  }
}

function press(event, input, down, across) {
  if (event.key === "Enter") commit(input)
  if (event.key === "Enter" || event.key === "Escape") {
    input.value = valueAt(...input.place)
    input.select()
  }
  const move = MOVES[event.key]
  const whole = input.selectionEnd - input.selectionStart === input.value.length
  if (move && (move[0] || whole)) {
    event.preventDefault()
    inputs[down + move[0]]?.[across + move[1]]?.focus()
  }
}

function addCell(line, row, column, down, across) {
  const input = make("input", make("td", line), {
    place: [row, column],
    value: brief(valueAt(row, column)),
    readOnly: !editable,
    tabIndex: down || across ? -1 : 0,  // one stop for Tab; the arrows do the rest
    ariaLabel: column === names.length
      ? "Growth rate of " + names[row]
      : "Effect of " + names[column] + " on " + names[row],
  })
  input.onfocus = () => {
    inputs.flat().forEach(other => { other.tabIndex = other === input ? 0 : -1 })
    input.value = valueAt(row, column)
    input.select()
  }
  input.onblur = () => {
    if (!inputs.flat().includes(input)) return  // another table has replaced this one
    commit(input)
    input.value = brief(valueAt(row, column))
  }
  input.onkeydown = event => press(event, input, down, across)
  return input
}

function draw(table) {
  inputs = []
  table.replaceChildren()
  const heading = (line, scope, name) =>
    make("div", make("th", line, {scope}), {textContent: name, title: name})
  const columns = [...block(first[1]), names.length]
  const top = make("tr", make("thead", table)), body = make("tbody", table)
  make("td", top)
  columns.forEach(column => heading(top, "col", names[column] ?? "growth rate"))
  inputs = block(first[0]).map((row, down) => {
    const line = make("tr", body)
    heading(line, "row", names[row])
    return columns.map((column, across) => addCell(line, row, column, down, across))
  })
  paint()
}

function addMenu(title, axis) {
  const menu = make("select", make("label", holder, {textContent: title}))
  for (let start = 0; start < names.length; start += BLOCK) {
    const textContent = start + 1 + " to " + Math.min(start + BLOCK, names.length)
    make("option", menu, {value: start, textContent})
  }
  menu.onchange = () => {
    first[axis] = Number(menu.value)
    draw(holder.querySelector("table"))
  }
}

state.show = () => {
  inputs = []
  holder.replaceChildren()
  if (!data.shown[0]?.length) return
  ;[names, rows, editable, version] = data.shown
  const kept = data.edits[0] === version ? data.edits.slice(1) : []
  edits = new Map(kept.map(edit => [edit[0] + " " + edit[1], edit]))
  first = [0, 0]
  holder.classList.toggle("dense", names.length > ROOMY)
  if (names.length > BLOCK) ["Rows ", "Columns "].forEach(addMenu)
  draw(make("table", holder, {ariaLabel: "Interactions and growth rates"}))
}
state.show()
