#import "parts.typ": data

= Errata

We read these as misprints, in the papers or in our copies of them. None affects a main conclusion.

#{
  set text(size: 8pt)
  set par(leading: 0.42em)
  table(
    columns: (18%, 24%, 19%, 39%),
    inset: (x: 3pt, y: 3.4pt),
    table.header[Where][Printed][We read][Evidence],
    ..for study in data.studies {
      for each in study.errata {
        ([_#upper(study.name.first())#study.name.slice(1)_, #each.where], each.printed, each.mended, each.evidence)
      }
    },
  )
}
