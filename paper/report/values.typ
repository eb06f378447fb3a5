// The results, as `build.py` passes them in. No measured number is typed into any text.
#let data = json(bytes(sys.inputs.data))

#let papers = data.studies.filter(study => not study.own)
#let study(name) = data.studies.find(study => study.name == name)
#let claim(id) = study(id.split("-").first()).claims.find(claim => claim.id == id)

// A value of params.yaml by its dotted key, such as "noise.sweep.runs".
#let parameter(key) = data.values.at(key)

// A text from a study's findings.py, as "noise/diverged".
#let finding(name) = data.values.at(name)

#let measured(id, check, digits: 2) = {
  let value = claim(id).measured.at(check)
  if value == none [undefined] else [#calc.round(value, digits: digits)]
}
