// What a study's text is built from.
#import "values.typ": claim, data, finding, measured, parameter, study

#let colours = (reproduced: rgb("#00724f"), differs: rgb("#b34700"), undetermined: luma(90))
#let coloured(kind, body) = text(fill: colours.at(kind), weight: "bold", body)
#let quiet(body) = text(size: 7.5pt, fill: luma(90), body)

// A claim's verdict as one word, linked to its checks in the appendix.
#let verdict(id) = link(label(id), coloured(claim(id).verdict, claim(id).verdict)) + if claim(id).calibrated [, calibrated]

// Our result for a claim, as a sentence.
#let ours(id) = claim(id).ours

#let exhibit-name(name) = {
  let (kind, number) = name.match(regex("([a-z]+)(\d+)")).captures
  (fig: "Figure", table: "Table", beyond: "Added figure").at(kind) + " " + str(int(number))
}

// A figure or table with its caption, such as `exhibit("noise", "fig03")`. It floats to the top or
// the foot of the page, so put it just before the paragraph that first uses it.
#let exhibit(study-name, name, size: 80%, side: auto) = {
  let item = study(study-name).exhibits.at(name)
  let body = if "cells" in item {
    table(columns: item.heads.len(), align: right, ..item.heads, ..item.cells.flatten())
  } else {
    scale(size, reflow: true, box(width: 17.8cm, image("/" + item.path)))
  }
  place(side, float: true, clearance: 1.2em, block(width: 100%, {
    align(center, body)
    set align(left)
    set par(leading: 0.5em)
    text(size: 8.5pt)[*#exhibit-name(name). #item.title* #item.caption]
    linebreak()
    quiet[Stage #raw(item.stage), file #raw(item.path), hash #raw(item.hash)]
  }))
}

// Each symbol and its meaning, in turn: `symbols($N$, [number of species], …)`.
#let symbols(..cells) = block(breakable: false, {
  set text(size: 9pt)
  set par(justify: false)
  grid(columns: (auto, 1fr, auto, 1fr), column-gutter: 0.9em, row-gutter: 0.65em, ..cells)
})

// A study's claims that are not reproduced, each with the reason and what follows from it.
#let departures(study-name) = for kind in ("differs", "undetermined") {
  for claim in study(study-name).claims.filter(claim => claim.verdict == kind) {
    block(breakable: false, above: 0.9em, {
      set text(size: 9.3pt)
      [#link(label(claim.id), coloured(kind, upper(kind.first()) + kind.slice(1) + if claim.calibrated { ", calibrated." } else { "." })) ]
      [_#claim.statement _(#claim.where\; printed: #claim.printed.) #claim.ours #claim.reason #claim.matters]
    })
  }
}
