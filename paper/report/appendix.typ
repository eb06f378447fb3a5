#import "parts.typ": coloured, data

#let control(claim) = if claim.controls.len() > 0 {
  if "reproduced" in claim.controls.values() [ _A control passes._] else [ _No control passes._]
}

#let claim-row(claim) = (
  [#metadata(claim.id)#label(claim.id)#claim.statement (#claim.where.) \ #text(size: 7pt, fill: luma(80), claim.id)],
  claim.rule,
  [#coloured(claim.verdict, claim.word)#if claim.calibrated [, calibrated]#if claim.revised != "" [‡]. #claim.check.#control(claim)],
)

= Appendix: every claim and its deciding check

The deciding check is the one nearest to changing the verdict, or one that fails where that is undetermined. It is given with its reading, its 95% interval if it is sampled, and the range that the rule allows. A ‡ marks a verdict that revision moved. `gause audit ID --verbose` gives the paper's words and every check. It also says why we withdrew #data.studies.map(study => study.withdrawn.len()).sum() earlier claims, which `data/claims/withdrawn.toml` lists.

#set text(size: 8pt)
#set par(leading: 0.38em)
#table(
  columns: (31%, 40%, 29%),
  inset: (x: 3pt, y: 3.3pt),
  table.header[Claim][Rule][Verdict and deciding check],
  ..data.studies.map(study => study.claims.map(claim-row)).flatten().map(table.cell.with(breakable: false)),
)
