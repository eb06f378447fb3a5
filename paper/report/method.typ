#import "parts.typ": coloured, data, papers, quiet

#outline(depth: 1)

= How the claims were judged

A _claim_ is one statement of a paper. Its _rule_ names what we measure, and the range that would agree with the paper. Where the paper gives only words, the range is our rendering of them. A _reading_ is one way to fill what the paper leaves open, such as a start, a horizon or a criterion. A _control_ is the same rule on the same design, without the cause that the claim names.

- A claim is #coloured("reproduced")[reproduced] if it holds under every reading, or under one that the paper itself names, and no control passes too.
- It #coloured("differs")[differs] only if it fails under every reading.
- Otherwise it is #coloured("undetermined")[undetermined], and we say which open choice decides it, that a control passes, or that our runs are too few.
- It is _calibrated_ if we chose our reading in order to meet it. Those are counted apart.

A check holds if its whole 95% interval lies inside the range. It fails if the interval lies wholly outside, after Bonferroni's widening for the number of checks that could each fail the claim by chance. Intervals are in square brackets. The text often quotes a sampled value without one; the appendix gives that of each deciding check. A test gives every rule data that contradict its claim, and sees it fail. Misprints get no verdict: they are listed as errata, and claims are judged on the mended text.

#let counts(claims) = {
  let tested = claims.filter(claim => not claim.calibrated)
  let verdicts = data.verdicts.map(kind => tested.filter(claim => claim.verdict == kind).len())
  (..verdicts, claims.len() - tested.len()).map(str)
}
#let claims = papers.map(study => study.claims).flatten()
#let controlled(claims) = str(claims.filter(claim => claim.controls.len() > 0).len())
#table(
  columns: (1fr, auto, auto, auto, auto, auto),
  align: (left, right, right, right, right, right),
  table.header([Study], ..data.verdicts.map(kind => coloured(kind, kind)), [calibrated], [with a control]),
  ..for study in papers { (link(label(study.name), study.title), ..counts(study.claims), controlled(study.claims)) },
  ..([All], ..counts(claims), controlled(claims)).map(strong),
)

The last chapter's claims are our own hypotheses. The same rule judges them, as _supported_ or _refuted_, and they are not in this table.

== What a reader should know

- *No paper's verdict rests on its seed.* We ran the studies again from three other sets of seeds, with `gause audit --all --rebuild --reseed N` for N = 1, 2 and 3, and none of those moved.
- *The rules are not blind.* They were written knowing the values from pilot runs, and revised after the first verdicts had been held against the papers' text. Some readings were added after a failure, among them "any R", "any rate and start", "it grows first" and "eq. 26". Revision moved or split #claims.filter(claim => claim.revised != "").len() verdicts, in both directions. The appendix marks each with ‡, and `gause audit` says what changed. No seed or parameter was tuned to obtain a verdict, except as the calibrated claims say.
- *We saw text only.* It was extracted from the typeset pages, with garbled equations and no images, so an erratum should be confirmed against the originals. Our figures may look unlike theirs.
- *We saw no supplement* to any paper, and found no public code for any.
- *The assembly paper* was read as arXiv:1006.5560v2, not in the journal's version, which may differ.

Every measured number in this report is read from the results. A figure goes by its study and the number that it has in its paper, so "Noise 3" rebuilds Fig 3 of Larroya and Galla; "Noise A1" is one that we add. Each caption ends with the hash of its file in `paper/figures`, which `gause audit` traces to the parameters and source. All parameters are in `params.yaml`, where † marks those that we chose.
#quiet[Built with #data.libraries.pairs().map(pair => pair.join(" ")).join(", ").]
