#import "values.typ": data

// The stamp and the seal go where `gause audit` looks for them.
#set document(title: "Gause: replication report", description: data.stamp, keywords: data.seal, date: none)
#set page(paper: "a4", margin: (x: 2.1cm, y: 2.3cm), numbering: "1")
#set text(size: 10pt, lang: "en", region: "gb")
#set par(justify: true)
#set table(stroke: (_, _) => (bottom: 0.4pt + luma(200)), inset: (x: 4pt, y: 4.5pt))
#show table: set par(justify: false)
#show table.cell.where(y: 0): strong
#show heading: set block(above: 1.5em, below: 0.8em)
#show regex("([ρσRh]²?)_(abs|rel|min|rec|[scnρ])"): found => {
  let (base, index) = found.text.split("_")
  [#base#sub(index)]
}

#let colours = (reproduced: rgb("#00724f"), differs: rgb("#b34700"), undetermined: luma(100))
#let verdict(kind, body) = text(fill: colours.at(kind), weight: "bold", body)
#let quiet(body) = text(size: 7.5pt, fill: luma(90), body)

#let caption(item) = {
  let (kind, number) = item.name.match(regex("([a-z]+)(\d+)")).captures
  let label = (fig: "Figure", table: "Table", beyond: "Added figure").at(kind)
  text(size: 9pt)[*#label #int(number). #item.title* #item.caption]
  linebreak()
  quiet[Stage #raw(item.stage), file #raw(item.path), hash #raw(item.hash)]
}

#let claim-entry(claim) = block(breakable: claim.checks.len() > 12, above: 1.1em, {
  grid(columns: (1fr, auto), column-gutter: 1em, strong(claim.statement), verdict(claim.verdict, claim.verdict))
  set text(size: 8.8pt)
  set par(spacing: 0.6em, justify: false)
  [#claim.where. _Printed:_ #claim.printed. _Rule:_ #claim.rule #quiet(raw(claim.id))]
  parbreak()
  [_Ours:_ ]
  claim.checks.map(((words, kind)) => if kind == "reproduced" { words } else { verdict(kind)[#words (#kind)] }).join("; ")
})

#align(center)[
  #text(size: 20pt, weight: "bold")[Gause: replication report] \
  #v(0.2em)
  Which species coexist when chance, dispersal and invasion act on Lotka–Volterra communities
]

= Verdicts

#table(
  columns: (1fr, auto, auto, auto, auto),
  align: (left, right, right, right, right),
  table.header([Study], [Figures], ..data.verdicts.map(kind => verdict(kind, kind))),
  ..for study in data.studies {
    (
      [#link(label(study.name), study.title) \ #quiet(study.paper)],
      str(study.figures.filter(item => item.name.starts-with("fig")).len()),
      ..study.counts.map(str),
    )
  },
  strong[All],
  strong(str(data.studies.map(study => study.figures).flatten().filter(item => item.name.starts-with("fig")).len())),
  ..range(data.verdicts.len()).map(k => strong(str(data.studies.map(study => study.counts.at(k)).sum()))),
)

We rebuilt each paper from its equations, without its code. *We compared with the papers' text, not with their plotted curves*, which we did not see. So a claim that is reproduced agrees with the paper's words and printed numbers, and our figures may still look unlike the originals. The text was extracted from the typeset pages, so an erratum should be confirmed against those.

Each claim has a rule that names what we measure and the range that would agree with the paper. It is _reproduced_ if every 95% interval lies inside its range, _differs_ if one lies wholly outside, and is otherwise _undetermined_. Intervals are in square brackets, and values without one have no sampling error. Where a paper gives only words, the range is our reading of them. No seed or tolerance was tuned to obtain a verdict. Where a paper can be read in several ways, its section says which reading we took.

== Where we find something else

#table(
  columns: (auto, 1fr, 27%),
  table.header([Study], [The paper's claim], [Printed]),
  ..for study in data.studies {
    for claim in study.claims.filter(claim => claim.verdict == "differs") {
      (study.name, claim.statement, claim.printed).map(cell => text(size: 9pt, cell))
    }
  },
)

Every number in this report is read from the results. Each figure names the stage that drew it and the hash of its file, which `gause audit` traces to the parameters and source.
#quiet[Built with #data.libraries.pairs().map(pair => pair.join(" ")).join(", ").]

#for study in data.studies [
  #pagebreak()
  #heading(study.title) #label(study.name)
  #emph(study.paper). #study.question

  #include "/paper/" + study.name + "/notes.typ"

  == Claims
  #for claim in study.claims { claim-entry(claim) }

  == Figures
  #for item in study.tables {
    block(breakable: false, below: 1.6em, {
      align(center, table(columns: item.heads.len(), align: right, ..item.heads, ..item.cells.flatten()))
      caption(item)
    })
  }
  #for item in study.figures {
    block(breakable: false, below: 1.6em, {
      align(center, scale(84%, reflow: true, box(width: 17.8cm, image("/" + item.path))))
      caption(item)
    })
  }

  #block(breakable: false)[
    == Parameters
    #set text(size: 8pt)
    #table(columns: (auto, 1fr), table.header[Key of `params.yaml`][Value], ..study.parameters.flatten())
  ]
]
