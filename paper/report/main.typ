#import "parts.typ": coloured, data, quiet

// The stamp and the seal go where `gause audit` looks for them.
#set document(title: "Gause: replication report", description: data.stamp, keywords: data.seal, date: none)
#set page(paper: "a4", margin: (x: 2cm, y: 2cm), numbering: "1")
#set text(size: 10pt, lang: "en", region: "gb")
#set par(justify: true)
#set table(stroke: (_, _) => (bottom: 0.4pt + luma(200)), inset: (x: 4pt, y: 4pt))
#show table: set par(justify: false)
#show table.cell.where(y: 0): strong
#show heading: set block(above: 1.4em, below: 0.8em)
#show regex("([ρσRhxnNPb]²?)_(abs|rel|min|max|rec|[scnρ0-9])"): found => {
  let (base, index) = found.text.split("_")
  [#base#sub(index)]
}

#include "summary.typ"
#pagebreak(weak: true)
#outline(depth: 1)
#include "method.typ"

#for study in data.studies [
  #place.flush()
  #heading(study.title) #label(study.name)
  #emph(study.paper) #cite(label(study.name + "-paper"), form: none)

  #include "/paper/" + study.name + "/notes.typ"
]

#place.flush()
#bibliography("references.yaml", title: "References", style: "apa", full: true)
#include "appendix.typ"
