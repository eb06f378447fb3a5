#import "parts.typ": caption, coloured, data, finding, papers, picture

#let claims = papers.map(study => study.claims).flatten()
#let tested = claims.filter(claim => not claim.calibrated)
#let count(kind) = tested.filter(claim => claim.verdict == kind).len()
#let figures = papers.map(study => study.exhibits.keys()).flatten().filter(name => name.starts-with("fig"))

#align(center)[
  #text(size: 20pt, weight: "bold")[Which species coexist?] \
  #v(0.3em)
  #text(size: 12pt)[A replication of five papers on chance, dispersal and invasion in ecological communities] \
  #v(0.3em)
  The Gause contributors · December 2026 \
  #text(size: 8.5pt)[This report is `paper/report.pdf` in the Gause compendium, which holds all its code and data. `CITATION.cff` there says how to cite it.]
]

#set text(size: 10pt)
#v(0.4em)
The classical equations of competition and predation treat populations as smooth, closed and well mixed. Five papers ask what changes when individuals are born and die by chance (_drift_), when migrants arrive in batches, and when new species keep invading. We rebuilt their #figures.len() figures from the equations, and tested #claims.len() of their statements. *The main conclusion of each paper holds.* Of the statements, #count("reproduced") are #coloured("reproduced")[reproduced] and #count("differs") #coloured("differs")[differ] from what we find. Another #count("undetermined") are #coloured("undetermined")[undetermined], mostly because they turn on something that a paper leaves open. We used the last #(claims.len() - tested.len()) to settle how to read a paper, so they test nothing.

#block(stack(spacing: 0.5em, picture(data.cover), caption(
  [One result confirmed, and three added.],
  [(a) As three competitors grow alike, drift removes them one by one; without it, all three last until they overlap completely (dotted). (b) With some amounts of resource, invasions never let a food web settle. The shaded ranges were predicted, and the orange one is new. (c) A rival that a steady flow of migrants keeps out can invade if the same flow comes in large batches. (d) A random community in a habitat that is cut into small patches.],
  data.cover,
)))

#heading(level: 2, outlined: false)[What the papers found, and we confirm]

#for study in papers [
  #link(label(study.name))[*#study.title*] (#study.paper). #include "/paper/" + study.name + "/conclusion.typ"
  #parbreak()
]

#heading(level: 2, outlined: false)[What we add]

- *#finding("synthesis/main")* That is the main finding of #link(<synthesis>)[our own study], which joins the papers' forces (d).
- *The size of a dispersal event matters, and not only the average flow.* Larger, rarer batches harm the species that disperses. They can empty its refuge, or let in a rival that it would otherwise exclude.
- *Food webs of five levels* keep changing under invasion from just the amount of resource that the paper predicts, and up to more than its preprint says. They also do so in a range that it does not predict, from #finding("assembly/small-sets") units of resource.
- *No single power law* says how the limit to similarity tightens with the number of species. The exponent depends on immigration, and drifts as the pool of species grows.
- *One test of a fluctuating environment passes without any fluctuation.* It counts a species as extinct when it is slightly rarer than the commonest, so it cannot show that such noise removes competitors.
