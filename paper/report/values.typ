// The results, as `build.py` passes them in. No measured number is typed into any text.
#let data = json(bytes(sys.inputs.data))

#let finding(name) = data.findings.at(name)

#let measured(id, check, digits: 2) = {
  let claim = data.studies.map(study => study.claims).flatten().find(claim => claim.id == id)
  let value = claim.measured.at(check)
  if value == none [undefined] else [#calc.round(value, digits: digits)]
}
