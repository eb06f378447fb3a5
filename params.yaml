# Every number that shapes a result. † marks a value that the paper leaves open and we chose.

noise: # Larroya & Galla 2023
  seed: 2023
  community:
    species: 50 # N
    mean: -1.0 # μ
    initial: 1.0 # † density of every species at t = 0
    max_abundance: 10.0 # † a run whose mean density passes this has diverged; theory gives M ≤ 1
  volume: 100 # V, unless a figure says otherwise
  threshold: 0.001 # the density above which a species survives in the ODE (eq. 10)
  averages:
    horizons: [100, 200] # the paper's, and the later one at which it says all still holds
    noise_window: 40 # stochastic time averages cover t = 60–100
    ode_window: 10 # deterministic ones t = 90–100
  theory: # Fig 1, and the lines of Fig 5
    correlations: [-1.0, -0.3, 0.0, 0.3, 1.0] # † Γ
    max_variance: 6.0 # †
    points: 200
  trajectories: # Fig 2
    volume: 500
    correlation: 1.0
    variance: 0.2
    until: 100
    step: 0.1 # † between samples
  decay: # Fig 3
    volume: 200
    correlation: 0.0
    variance: 1.0
    until: 200
    step: 1.0 # †
    runs: 50 # the paper has 20
  sweep: # Figs 4, 5, 6 and 10: σ² from 0 to the instability
    series: # † Γ, and the step in σ²
      - { correlation: -1.0, step: 0.4 }
      - { correlation: -0.3, step: 0.4 }
      - { correlation: 0.0, step: 0.2 }
      - { correlation: 0.3, step: 0.1 }
      - { correlation: 1.0, step: 0.05 }
    max_variance: 4.0 # †
    runs: 50 # the paper has 50 for Fig 5, and 20 for Figs 4 and 10
  abundances: # Figs 7 and 9
    correlation: -0.3
    variances: [1.0, 2.0, 3.0, 3.5] # Fig 7 shows the first three
    runs: 200 # Fig 9 shows the first ten
  extinction: # Fig 8
    correlations: [0.0, -0.5, -1.0] # †
    variances: [0.5, 1.0, 1.5] # †
    until: 100
    matrices: 30
    runs: 50 # for each matrix
  scaling: # † no figure: tests the statement that the variance falls as 1/V
    correlation: 1.0 # the community of Fig 2
    variance: 0.2
    volumes: [100, 200, 400, 800, 1600, 3200]
    runs: 20
