#import "parts.typ": coloured, data, quiet

#let check-line((words, kind)) = if kind == "reproduced" { words } else { coloured(kind, words) }

#let claim-rows(claim) = (
  [
    #metadata(claim.id) #label(claim.id)
    *#claim.statement* \
    #claim.where. _Printed:_ #claim.printed. \
    _Rule:_ #claim.rule \
    #quiet(raw(claim.id))
  ],
  [
    #coloured(claim.verdict, claim.verdict)#if claim.calibrated [, calibrated]. #claim.ours #claim.reason
    #set text(size: 7pt)
    #for group in claim.groups [
      #parbreak()
      #if group.name != none [_#group.name _#if group.named [(named by the paper) ]#coloured(group.verdict, group.verdict):]
      #group.checks.map(check-line).join("; ")
    ]
  ],
)

= Appendix: every claim and its checks

Each row gives a claim and its rule, then the verdict and our measurements under each reading, with 95% intervals in square brackets. A check that fails is #coloured("differs")[orange], and one that is open is #coloured("undetermined")[grey].

#for study in data.studies [
  #heading(level: 2, outlined: false, study.title)
  #set text(size: 8pt)
  #set par(spacing: 0.7em, leading: 0.5em)
  #table(
    columns: (52%, 1fr),
    table.header[Claim and rule][Verdict and measurements],
    ..study.claims.map(claim-rows).flatten(),
  )
  #for (id, entry) in study.withdrawn [
    _Withdrawn:_ #raw(id). #entry.statement #entry.reason
    #parbreak()
  ]
]

#pagebreak(weak: true)
= Appendix: parameters

These are the keys of `params.yaml`, which also marks the values that we chose. A grid is its first value, its last and its step.

#for study in data.studies [
  #heading(level: 2, outlined: false, study.title)
  #set text(size: 7.5pt)
  #table(columns: (auto, 1fr), table.header[Key][Value], ..study.parameters.flatten())
]
