#import "parts.typ": coloured, data, quiet

// The stamp and the seal go where `gause audit` looks for them.
#set document(title: "Which species coexist? A replication of five papers", author: "The Gause contributors", description: data.stamp, keywords: data.seal, date: none)
#set page(paper: "a4", margin: (x: 2cm, y: 2cm), numbering: "1")
#set text(size: 10pt, lang: "en", region: "gb")
#set par(justify: true, leading: 0.58em, spacing: 0.95em)
#set table(stroke: (_, _) => (bottom: 0.4pt + luma(200)), inset: (x: 4pt, y: 4pt))
#show table: set par(justify: false)
#show table.cell.where(y: 0): strong
#show heading: set block(above: 1.2em, below: 0.65em)
#show regex("([ρσRhxnNPb]²?)_(abs|rel|min|max|rec|[scnρ0-9])"): found => {
  let (base, index) = found.text.split("_")
  [#base#sub(index)]
}

#show regex("(Noise|Similarity|Cascade|Assembly|Dispersal|Synthesis|Figs?|eqs?\\.) A?\\d"): found => found.text.replace(" ", "\u{a0}")

#include "summary.typ"
#pagebreak(weak: true)
#include "method.typ"

#for study in data.studies [
  #pagebreak(weak: true)
  #heading(study.title) #label(study.name)
  #emph(study.paper)

  #include "/paper/" + study.name + "/notes.typ"
]

#include "closing.typ"
#pagebreak(weak: true)
#include "errata.typ"
#{
  show bibliography: set text(size: 8.5pt)
  show bibliography: set par(spacing: 0.6em, leading: 0.45em)
  show "?.": "?"
  bibliography("references.yaml", title: "References", style: "apa", full: true)
}
#pagebreak(weak: true)
#include "appendix.typ"
