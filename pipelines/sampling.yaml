# Which tables hold random runs, and how, for `gause audit --rebuild`. Any other table must agree
# to rounding in every cell. No stage reads this file. The keys are those of
# `gause.provenance.sampling.Sampling`.

noise/abundances: { runs: [correlation, variance, replicate], within: [horizon, species] }
noise/decay: { runs: [replicate], within: [time] }
noise/extinction: { runs: [correlation, variance, replicate], within: [species] }
noise/fluctuations: { runs: [correlation, variance, replicate] }
noise/late_losses: { runs: [replicate], within: [time] }
noise/scaling: { runs: [correlation, variance, volume, replicate] }
noise/splits: { runs: [correlation, variance, replicate], within: [split] }
noise/sweep:
  runs: [correlation, variance, replicate]
  within: [horizon]
  fixed: [survival_theory, abundance_theory]
noise/trajectories:
  runs: [replicate]
  within: [time, species]
  fixed: [deterministic]
  ragged: true # which replicate is shown depends on the runs

similarity/abundances: { runs: [species, overlap], within: [individuals], ragged: true }
similarity/fast_loops: &loops
  runs: [varied, wait, replicate]
  within: [time]
  fixed: [value, returning]
similarity/held: *loops
similarity/loops: *loops
similarity/marker: &thresholds
  runs: [species, capacity]
  errors:
    overlap: [overlap_low, overlap_high]
    mean: [mean_low, mean_high]
    sd: [sd_low, sd_high]
similarity/onsets: { runs: [unequal, spread, overlap, replicate], fixed: [mean_overlap] }
similarity/ramp: { runs: [replicate], within: [time], fixed: [overlap] }
similarity/richness: { runs: [species, overlap, replicate], fixed: [started_empty, without_drift] }
similarity/robustness: { runs: [unequal, spread, overlap, replicate], fixed: [mean_overlap] }
similarity/slow_thresholds: *thresholds
similarity/snapshots: { runs: [species, overlap], ragged: true }
similarity/steps: { runs: [replicate], within: [time] }
similarity/thresholds: *thresholds

cascade/environment: { runs: [species, noise, overlap], within: [extinct], fixed: [runs] }
cascade/fluctuations:
  runs: [species, form, noise, overlap]
  within: [horizon, level, extinct]
  fixed: [runs]
cascade/variation:
  runs: [case, capacity, method, replicate]
  within: [extinct]
  fixed: [gaussian_variation, gaussian_mean, without_drift]
  where: { method: simulated }

dispersal/allee: &courses
  runs: [dispersal]
  within: [time, patch, species]
  fixed: [mean_field]
  errors: { mean: [error] }
dispersal/exponents: { runs: [dispersal, replicate], within: [patch, species] }
dispersal/extinctions: { runs: [dispersal, replicate], within: [patch, species] }
dispersal/horizons: { runs: [case, replicate], within: [horizon, patch, species] }
dispersal/increments:
  runs: [dispersal]
  within: [patch, species]
  fixed: [mean_field]
  errors: { mean: [error] }
dispersal/invasion: { runs: [dispersal, replicate], fixed: [mean_field] }
dispersal/landscapes: { runs: [patches, refuges, dispersal, replicate] }
dispersal/lifetimes: { runs: [dispersal, replicate], within: [patch, species] }
dispersal/lumps:
  runs: [model, flow, size]
  within: [species]
  fixed: [mean_field]
  errors: { exponent: [error] }
dispersal/persistence: { runs: [noise, dispersal, replicate], fixed: [mean_field, exact] }
dispersal/printed: { runs: [patches, refuges, dispersal, replicate] }
dispersal/priority: { runs: [first, second, replicate] }
dispersal/reversal: { <<: *courses, runs: [case] }
dispersal/reversal_runs: { runs: [case, replicate], within: [patch, species] }
dispersal/sensitivity: { runs: [dispersal, start, replicate] }
dispersal/solutions: { runs: [dispersal, replicate] }
dispersal/starts: { runs: [start, first, second, replicate] }
dispersal/tradeoff:
  runs: [pressure, dispersal, replicate]
  within: [patch, species]
  fixed: [mean_field]
dispersal/trajectories: *courses

synthesis/coexistence: &contests
  runs: [movement, volume, dispersal, replicate]
  within: [horizon]
synthesis/hump: *contests
synthesis/instability: { runs: [complexity, volume, replicate], within: [horizon] }
synthesis/losses: { runs: [correlation, variance, volume, replicate], within: [horizon, species] }
synthesis/patches:
  runs: [correlation, variance, replicate]
  within: [held, total, volume, migration, horizon]
  ragged: true # a matrix that diverges has no rows
synthesis/uneven: { runs: [kind, species, replicate], within: [overlap, horizon] }
synthesis/webs:
  runs: [resource, volume, even, replicate]
  within: [horizon, level]
  fixed: [species]
