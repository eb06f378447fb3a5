#import "parts.typ": coloured, data, quiet

= How the claims were judged

A _claim_ is one statement of a paper. Its _rule_ names what we measure, and the range that would agree with the paper. Where the paper gives only words, the range is our rendering of them. A _reading_ is one way to fill what the paper leaves open, such as a start, a horizon or a criterion. Readings come from the text, and none was searched for until it fitted.

- A claim is #coloured("reproduced")[reproduced] if it holds under every reading, or under one that the paper itself names.
- It #coloured("differs")[differs] only if it fails under every reading.
- Otherwise it is #coloured("undetermined")[undetermined], and we say which open choice decides it, or that our runs are too few.
- It is _calibrated_ if we chose our reading in order to meet it. Those are counted apart.

A check holds if its whole 95% interval lies inside the range. It fails if the interval lies wholly outside, after Bonferroni's widening for the number of checks that could each fail the claim by chance. Intervals are in square brackets, and a value without one has no sampling error. A test gives every rule data that contradict its claim, and sees it fail.

#let counts(claims) = {
  let tested = claims.filter(claim => not claim.calibrated)
  let verdicts = data.verdicts.map(kind => tested.filter(claim => claim.verdict == kind).len())
  (..verdicts, claims.len() - tested.len()).map(str)
}
#table(
  columns: (1fr, auto, auto, auto, auto),
  align: (left, right, right, right, right),
  table.header([Study], ..data.verdicts.map(kind => coloured(kind, kind)), [calibrated]),
  ..for study in data.studies { (link(label(study.name), study.title), ..counts(study.claims)) },
  ..([All], ..counts(data.studies.map(study => study.claims).flatten())).map(strong),
)

== What a reader should know

- *The rules are not blind.* They were written knowing the values from pilot runs, and revised after the first verdicts had been held against the papers' text. No seed, tolerance or parameter was tuned to obtain a verdict, except as the calibrated claims say.
- *We saw text only.* It was extracted from the typeset pages, with garbled equations and no images, so an erratum should be confirmed against the originals. Our figures may look unlike theirs.
- *We saw no supplement* to any paper, and found no public code for any.
- *The assembly paper* was read as arXiv:1006.5560v2, not in the journal's version, which may differ.

Every number in this report is read from the results. Each figure names the stage that drew it and the hash of its file, which `gause audit` traces to the parameters and source. Figures are numbered as in their papers.
#quiet[Built with #data.libraries.pairs().map(pair => pair.join(" ")).join(", ").]
