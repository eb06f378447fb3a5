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
