# What the tests change in params.yaml, so that the real pipeline runs in moments.
noise:
  community: { species: 20 }
  volume: 30
  averages: { horizons: [20, 40], noise_window: 8, ode_window: 2 }
  theory: { points: 20 }
  trajectories: { volume: 50, until: 40, step: 1.0 }
  decay: { until: 20, runs: 4 }
  sweep:
    series:
      - { correlation: -1.0, step: 0.5 }
      - { correlation: 0.0, step: 0.5 }
    max_variance: 1.5
    runs: 3
  abundances: { runs: 4 }
  extinction: { until: 10, matrices: 3, runs: 3 }
  scaling: { volumes: [50, 200], runs: 3 }
  late_losses: { times: [5, 10, 20], runs: 4 }
  splits: { until: 10, runs: 3 }
  fluctuations: { every: 1, runs: 3 }
similarity:
  rates: { capacity: 30 }
  pairs:
    tolerance: 1.0e-6
    maps: [0.0, 1.0, 0.25]
    cases:
      main: { overlaps: [0.0, 1.0, 0.25] }
      small: { overlaps: [0.0, 1.0, 0.25] }
      inset: { capacity: 60, overlaps: [0.8, 1.0, 0.1] }
      printed: { capacity: 60, overlaps: [0.8, 1.0, 0.1] }
  capacities: [20, 30]
  census: { burn_in: 2, duration: 2 }
  onsets:
    series:
      - { unequal: overlaps, spread: 0.02, overlaps: [0.0, 0.1], runs: 3 }
      - { unequal: nothing, spread: 0.0, overlaps: [0.01, 0.1], runs: 3 }
      - { unequal: exponential, spread: 0.0, overlaps: [0.01, 0.1], runs: 3 }
      - { unequal: power, spread: 0.0, overlaps: [0.01, 0.1], runs: 3 }
    census: { burn_in: 2, duration: 2 }
  births: { species: [10, 15], approximated: [50, 2], simulated: { duration: 400 } }
  crossover: { species: [10, 15, 50, 100] }
  richness: { species: [5, 10], overlaps: [0.02, 0.2, 1.0], runs: 4 }
  robustness: { species: 10, spreads: [0.05], overlaps: [0.0, 0.1, 0.3], runs: 3 }
  thresholds:
    fit_from: 10
    sizes:
      - { species: 10, burn_in: 20, duration: 100 }
      - { species: 15, burn_in: 20, duration: 100 }
  ramp: { species: 10, times: [0, 1, 2, 3, 5, 6, 9], runs: 4, step_runs: 4 }
  loops: { species: 10, waits: [0.2, 1], burn_in: 1, runs: 3 }
  fast_waits: [0.01]
cascade:
  tolerance: 1.0e-2
  critical: { points: 3 }
  pair: { overlaps: [0.0, 1.0, 0.25] }
  trio: { overlaps: [0.0, 0.8, 0.4] }
  variation:
    cases:
      5a: { exact: [10, 50, 150] }
      5c: { exact: [5, 10], simulated: [30] }
    census: { burn_in: 5, duration: 20 }
    runs: 3
  boundary: [0.1, 0.1, 0.1]
  environment: { overlaps: [[0.0, 1.0, 0.25]], runs: 5 }
  saddles: { overlaps: [0.0, 0.0, 0.1] }
  unequal:
    cases:
      7a: { overlaps: [0.0, 1.0, 0.5] }
      7b: { overlaps: [0.0, 1.2, 0.6] }
  appendices: { species: [2], consumers: { draws: 2 } }
  quartet: { rates: { capacity: 4 }, overlaps: [0.5, 1.0] }
assembly:
  invasions: { samples: 41 }
  end_states: { resources: [10, 490, 60], drawn_up_to: 20 }
  approximations: { resources: [[10, 490, 60]], avalanches: [430, 370] }
  stability: { occupancy: [2, 1], samples: 10 }
  tolerances: [50, 100, 200]
  whole_graphs:
    resources: [[10, 190, 60]]
    succession: { resources: [70], invasions: 50 }
  five_levels: { resources: [[2100, 2200, 100], [3800, 3900, 100]] }
dispersal:
  sweep: [0.5, 10.5, 2]
  tradeoff: { until: 20, runs: 4 }
  trajectories: { until: 20, exponents_until: 40, runs: 3 }
  allee: { until: 100, runs: 12 }
  landscapes: { until: 5, runs: 3 }
  priority: { dispersals: [0.1, 0.9, 0.4], until: 10, runs: 6 }
  reversal: { until: 80, runs: 3 }
  sensitivity: { dispersals: [1, 2.5, 0.75], starts: [0, 0.5], runs: 4 }
  starts: { dispersals: [0.1, 0.9, 0.8] }
  horizons: [20, 80]
  horizon_runs: 8
  lifetimes: { runs: 12 }
  increments: { runs: 12 }
  solutions: { runs: 2 }
  one_patch: { pressures: [0.15, 2.25, 2.1] }
  borderline: { until: 1000 }
  lumps: { sizes: [0.1, 0.9, 0.4], flows: [0.1, 1.3, 0.4], until: 40, runs: 3 }
  rare: { until: 200, runs: 6, refuge_dispersals: [6, 11, 2.5] }
synthesis:
  horizons: [5, 10]
  patches: { community: { species: 8 }, totals: [20, 40], matrices: 3 }
  hump: { volumes: [10, 20], runs: 3 }
  coexistence: { volumes: [2, 4], runs: 3 }
  webs: { volumes: [5, 10], horizons: [0.5, 1], runs: 3, thresholds: [1, 3, 1] }
  chain: { community: { species: 20 }, volumes: [15, 30], horizons: [5, 10], abundances: [0, 1.2, 0.3], matrices: 4 }
  uneven: { overlaps: [0.0, 1.0, 0.25], burn_in: 1, horizons: [1, 2], matrices: 3 }
  instability: { community: { species: 20 }, volumes: [50, 100], matrices: 3 }
