// What a study's text is built from.
#import "values.typ": claim, data, finding, measured, papers, parameter, study

#let colours = (reproduced: rgb("#00724f"), differs: rgb("#b34700"), undetermined: luma(90))
#let coloured(kind, body) = text(hyphenate: false, fill: colours.at(kind), weight: "bold", body)
#let quiet(body) = text(size: 7.5pt, fill: luma(90), body)

// A claim's verdict as one word, linked to its check in the appendix.
#let verdict(id) = link(label(id), coloured(claim(id).verdict, claim(id).word)) + if claim(id).calibrated [, calibrated]

// How many of our own hypotheses have a verdict.
#let hypotheses(kind) = study("synthesis").claims.filter(claim => claim.verdict == kind).len()

// Our result for a claim, as a sentence.
#let ours(id) = claim(id).ours

// As in "Noise 3", "Noise A1" for a figure that we add, or "Assembly table 1".
#let exhibit-name(study-name, name) = {
  let (kind, number) = name.match(regex("([a-z]+)(\d+)")).captures
  upper(study-name.first()) + study-name.slice(1) + (fig: " ", table: " table ", beyond: " A").at(kind) + str(int(number))
}

// Every figure is printed at the same scale, so that its lettering stays legible.
#let picture(item) = context image("/" + item.path, width: 0.95 * measure(image("/" + item.path)).width)

#let caption(title, body, item) = {
  set text(size: 8.5pt)
  set par(leading: 0.45em)
  align(left)[*#title* #body #text(size: 6.5pt, fill: luma(90), raw(item.hash))]
}

// A figure or table with its caption, such as `exhibit("noise", "fig03")`. It floats to the top or
// the foot of the page, so put it just before the paragraph that first uses it. With `side: none`
// it stays where it is. A narrow one has its caption beside it.
#let exhibit(study-name, name, side: auto) = context {
  let item = study(study-name).exhibits.at(name)
  let words = caption([#exhibit-name(study-name, name). #item.title], item.caption, item)
  let body = if "cells" in item {
    text(size: 8.5pt, table(columns: item.heads.len(), align: right, inset: 3pt, ..item.heads, ..item.cells.flatten()))
  } else {
    picture(item)
  }
  let whole = block(width: 100%, breakable: false, if measure(body).width < 13cm {
    set par(justify: false)
    grid(columns: (auto, 1fr), column-gutter: 1em, align: horizon, body, words)
  } else {
    stack(spacing: 0.4em, align(center, body), words)
  })
  if side == none { whole } else { place(side, float: true, clearance: 1.3em, whole) }
}

// Each symbol and its meaning, in turn: `symbols($N$, [number of species], …)`.
#let symbols(..cells) = block(breakable: false, {
  set text(size: 8.5pt)
  set par(justify: false)
  grid(columns: (auto, 1fr, auto, 1fr), column-gutter: 0.9em, row-gutter: 0.62em, ..cells)
})

// A study's claims that are not reproduced, each with our result and the reason.
#let departures(study-name) = for kind in ("differs", "undetermined") {
  for claim in study(study-name).claims.filter(claim => claim.verdict == kind) {
    block(above: 0.8em, {
      set text(size: 9.3pt)
      [#link(label(claim.id), coloured(kind, upper(kind.first()) + kind.slice(1) + if claim.calibrated { ", calibrated." } else { "." })) ]
      [_#claim.statement _(#claim.where\; printed: #claim.printed.) #claim.ours #if kind == "differs" { claim.matters } else { claim.reason }]
    })
  }
}
