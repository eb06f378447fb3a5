#import "parts.typ": coloured, data

#let claims = data.studies.map(study => study.claims).flatten()
#let tested = claims.filter(claim => not claim.calibrated)
#let count(kind, among: tested) = among.filter(claim => claim.verdict == kind and not claim.calibrated).len()
#let figures = data.studies.map(study => study.exhibits.keys()).flatten().filter(name => name.starts-with("fig"))

#align(center)[
  #text(size: 18pt, weight: "bold")[Gause: replication report] \
  Which species coexist when chance, dispersal and invasion act on Lotka–Volterra communities
]

#set text(size: 9.8pt)
#set par(leading: 0.55em, spacing: 0.85em)

We rebuilt the #figures.len() figures of five papers from their equations, and tested #claims.len() of their statements. #count("reproduced") are #coloured("reproduced")[reproduced], and #count("differs") #coloured("differs")[differ] under every fair reading. #count("undetermined") are #coloured("undetermined")[undetermined]: they turn on something that the paper leaves open, or our runs are too few. The other #(claims.len() - tested.len()) are calibrated: we used them to settle how to read a paper, so they test nothing. We compared with the papers' text, and did not see their plotted curves.

#for study in data.studies [
  #link(label(study.name))[*#study.title*] (#study.paper). #include "/paper/" + study.name + "/conclusion.typ"
  #parbreak()
]

#heading(level: 2, outlined: false)[Where we find something else]

#{
  set text(size: 8.6pt)
  set par(leading: 0.45em)
  table(
    columns: (26%, 16%, 32%, 26%),
    table.header[The statement][Printed][We find][Does it matter?],
    ..for study in data.studies {
      for claim in study.claims.filter(claim => claim.verdict == "differs") {
        (link(label(claim.id))[#claim.statement _(#study.name)_], claim.printed, claim.ours, claim.matters)
      }
    },
  )
}
