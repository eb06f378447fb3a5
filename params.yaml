# Every number that shapes a result. † marks a value that the paper leaves open and we chose.

noise: # Larroya & Galla 2023
  readings:
    # Γ = −1 has no instability to end its sweep. These are about those of Γ = 0 and Γ = −0.3.
    the range of σ²:
      σ² up to 2: { value: 2.0 }
      σ² up to 4: { value: 4.0 }
    the results that are meant: # by "results … do not change qualitatively" at a later time
      those on extinctions: { value: false }
      those on fluctuations too: { value: true }
    the values of Γ compared: # "quicker increase for positive Γ and only slowly for … Γ ≈ −1"
      positive against −1: { value: ends, named: true }
      each against the next: { value: neighbours }
    the meaning of high abundance: # "high to moderate x"
      x from 0.5 to 1: { value: [0.5, 1.0] }
      x from 0.5 to 10: { value: [0.5, 10.0] }
    the measure of the gap: # between two histograms
      net loss: { value: net }
      absolute difference: { value: absolute }
    the meaning of most: # x_c is the abundance "below which most of the deviations are seen"
      half: { value: 0.5 }
      nine tenths: { value: 0.9 }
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
    runs: 200 # the paper has 50 for Fig 5, and 20 for Figs 4 and 10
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
  late_losses: # † no figure: the community of Fig 3, to tell its decay from the ODE's
    times: [50, 100, 200]
    runs: 600
  splits: # † section 2.2.1: other birth and death rates with the same deterministic limit
    turnover: 1.0 # added to every birth and death rate
    points: [[0.0, 0.0], [0.0, 0.6], [0.0, 1.8], [-1.0, 1.8]] # Γ and σ²
    until: 100
    runs: 80
  fluctuations: # beyond the paper: linear-noise theory, on the first runs of the sweep
    every: 2 # of the sweep's values of σ²
    runs: 20 # as in the paper's Fig 4

# In the next two studies birth is r⁺, death r⁻, immigration μ, capacity K and overlap ρ.
# A grid is [first, last, step].

similarity: # Capitán, Cuenda & Alonso 2015
  readings:
    what counts as a peak: # its least height, as a share of the highest
      a thousandth of the highest: { value: 0.001 }
      a hundredth of the highest: { value: 0.01 }
    what counts as extinct: # above ρ_c, where the saddles of the paper's partition are gone
      below the coexistence peak: { value: partition } # as in the paper of 2017
      no individuals: { value: zeros }
    the form of the log-series: # the paper does not define its α
      α in the exponent: { value: exponential } # P(N) ∝ exp(−αN) / N
      α as the base: { value: power } # P(N) ∝ α^N / N
    the rates: # Fig 5 gives none. Those printed for Fig 3b's inset have no threshold.
      rates of Fig 2: { value: main }
      rates of Fig 3c: { value: small }
      slower births: { value: slow } # between Fig 2's and the inset's
      rates of the mended inset: { value: inset }
  seed: 2015
  rates: { birth: 50, death: 0.1, immigration: 1, capacity: 50 } # unless a figure says otherwise
  niches: # Fig 1
    distances: [2.5, 1.0] # † between two Gaussian curves, in units of their width
  pairs: # Figs 2 and 3: two species, by the master equation
    tolerance: 1.0e-12 # † the probability that the truncation may cut
    level: 0.99 # † ρ_s is where the probability of coexistence falls through this
    maps: [0.0, 1.0, 0.05] # overlaps of the joint distribution; Fig 2 shows 0.05, 0.4, 0.6, 0.95
    cases: # what differs from `rates`
      main: { overlaps: [0.0, 1.0, 0.01] }
      small: { death: 27, capacity: 23, overlaps: [0.0, 1.0, 0.01] } # Fig 3c
      # The inset of Fig 3b as printed has no threshold. † A tenth of the immigration gives one.
      inset: { birth: 0.11, capacity: 500, immigration: 0.1, overlaps: [0.8, 1.0, 0.01] }
      printed: { birth: 0.11, capacity: 500, overlaps: [0.8, 1.0, 0.05] }
  capacities: [25, 50, 100, 200] # † of two species, with the other `rates`
  census: # † Fig 4: each run's time span; alternate runs start full and empty
    burn_in: 40
    duration: 40
    interval: 0.25
  richness: # Fig 4a
    species: [10, 25, 50, 100] # †
    overlaps: [0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1.0, 1.2] # †
    runs: 8 # †
  robustness: # Fig 4b
    species: 50
    spreads: [0.02, 0.05, 0.1] # † σ_ρ
    overlaps: [0.0, 0.02, 0.04, 0.06, 0.1, 0.15, 0.2, 0.3] # † before truncation to [0, 1]
    log_series: { alpha: 0.22, scale: 0.1 } # † read as P(N) ∝ exp(−αN) / N
    runs: 8 # †
  onsets: # † Fig 4b around the threshold, which truncation puts out of reach of wider spreads
    series: # overlaps are before truncation
      - { unequal: overlaps, spread: 0.01, overlaps: [0.015, 0.02, 0.025], runs: 40 }
      - { unequal: overlaps, spread: 0.02, overlaps: [0.0, 0.005, 0.01], runs: 16 }
      - { unequal: nothing, spread: 0.0, overlaps: [0.015, 0.02, 0.025], runs: 16 } # the control
      - { unequal: exponential, spread: 0.0, overlaps: [0.01, 0.015, 0.02], runs: 12 } # two forms
      - { unequal: power, spread: 0.0, overlaps: [0.01, 0.015, 0.02], runs: 12 } # of the log-series
    census: { burn_in: 50, duration: 50, interval: 0.25 }
  thresholds: # Fig 5; the power laws are fitted from S = 50
    capacity_per_species: 2
    fit_from: 50
    # † A lost species takes longer to return the larger S is, and so the burn-in grows too.
    sizes:
      - { species: 10, burn_in: 30, duration: 1500 }
      - { species: 25, burn_in: 30, duration: 800 }
      - { species: 50, burn_in: 40, duration: 400 }
      - { species: 100, burn_in: 50, duration: 250 }
      - { species: 200, burn_in: 60, duration: 120 }
      - { species: 500, burn_in: 80, duration: 60 }
    interval: 0.1 # †
    runs: 12 # †
  crossover: # Fig 5 by the mean-field approximation; the pools include those of `thresholds`
    species: [10, 25, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000, 50000, 100000, 200000, 500000]
    cases: # what differs from `rates`, as in `pairs`
      main: {}
      small: { death: 27 }
      printed: { birth: 0.11 }
      inset: { birth: 0.11, immigration: 0.1 }
      slow: { birth: 2 }
  births: # † Fig 5 with slower births, so that immigration counts for more
    species: [50, 100, 200, 500]
    approximated: [50, 20, 10, 5, 3, 2, 1.5, 1.2, 1] # r⁺
    simulated: { birth: 2, burn_in: 80, duration: 1200, interval: 0.5, runs: 12 }
  ramp: # Fig 6a
    species: 50
    times: [0, 10, 15, 20, 35, 40, 60] # † the first stretch is the burn-in
    overlaps: [0.03, 0.03, 0.03, 0.3, 0.3, 0.03, 0.03] # †
    interval: 0.1 # †
    runs: 400
    step_runs: 100 # † with a sudden step at the start of each ramp, in its place
  loops: # Figs 6b and 6c
    species: 50
    overlaps: [0.03, 0.21, 0.02] # † there and back
    capacities: [100, 10, -10] # † there and back, at the next overlap
    overlap: 0.1
    waits: [0.2, 1, 5, 20] # † Δt
    burn_in: 15 # †
    runs: 50 # †
  fast_waits: [0.002, 0.01, 0.05] # † further Δt for the same loops

cascade: # Capitán, Cuenda & Alonso 2017
  readings:
    the horizon: # of Fig 6; each must be among `environment.horizons`
      t = 50: { value: 50 }
      t = 100: { value: 100 }
      t = 200: { value: 200 }
    what the noise is added to: # "density-independent (additive)"
      added to density: { value: density }
      added to growth: { value: growth }
    whether species share the noise: # stated for Fig 6, but not for additive noise
      shared: { value: shared }
      independent: { value: independent }
    what counts as extinct: # Fig 6's "at least 1% smaller", as a share of the greatest density
      1% below the greatest: { value: 0.99 }
      below 1% of the greatest: { value: 0.01 }
    the level that marks the onset: # the probability of one loss in Fig 5b
      0.1%: { value: 0.001 }
      1%: { value: 0.01 }
      5%: { value: 0.05 }
    what is negligible:
      below 1%: { value: 0.01 }
      below 5%: { value: 0.05 }
    the axis: # along which the transition of Fig 5 is "abrupt"
      against ν: { value: variation }
      against K: { value: capacity }
    how the points are located:
      by the formulas: { value: formula, named: true }
      by the spline: { value: spline, named: true }
    the kind of spline:
      spline of P: { value: plain, named: true }
      spline of ln P: { value: logarithmic }
    the range of overlaps: # in which Fig 7 has its six saddles
      at some overlap: { value: max }
      wherever the ODE keeps all three: { value: min }
    where a cascade must start: # whether coexistence must be the likeliest outcome at ρ = 0
      from coexistence: { value: true }
      from any state: { value: false }
  seed: 2017
  tolerance: 1.0e-9 # † the probability that a truncation may cut; the paper cuts at 2K instead
  critical: # Fig 1, on the paper's box of side 2K
    points: 24 # † overlaps, from 0 to where the diagonal's critical points vanish
    cases:
      1a: { species: 2, birth: 50, death: 35, immigration: 1, capacity: 25 }
      1b: { species: 3, birth: 50, death: 35, immigration: 1, capacity: 25 }
      # † The text reads r⁻ = 15, which would make r negative.
      1c: { species: 2, birth: 10, death: 7.5, immigration: 0.1, capacity: 25 }
      1d: { species: 3, birth: 10, death: 7.5, immigration: 0.1, capacity: 25 }
    others: # more rates at which ρ_c is tested
      "2": { species: 2, birth: 50, death: 27, immigration: 1, capacity: 50 }
      4a: { species: 3, birth: 50, death: 10, immigration: 1, capacity: 25 }
      2015 3b: { species: 2, birth: 50, death: 0.1, immigration: 1, capacity: 50 }
      2015 3c: { species: 2, birth: 50, death: 27, immigration: 1, capacity: 23 }
  boundary: [0.0, 0.3, 0.1] # † overlaps at which eq. 13 is tested, with the rates of Fig 1
  pair: # Fig 2 shows the overlaps 0.2, 0.35, 0.45 and 0.6
    rates: { species: 2, birth: 50, death: 27, immigration: 1, capacity: 50 }
    overlaps: [0.0, 1.0, 0.05]
  trio: # Fig 4; Fig 3 shows the partition of 4a at an overlap of 0.4 †
    overlaps: [0.0, 1.0, 0.02] # †
    cases:
      4a: { species: 3, birth: 50, death: 10, immigration: 1, capacity: 25 }
      4b: { species: 3, birth: 50, death: 35, immigration: 1, capacity: 25 }
  variation: # Fig 5: † capacities, solved exactly or simulated where three species are too many states
    cases:
      5a:
        rates: { species: 2, birth: 50, death: 25, immigration: 0.1, overlap: 0.5 }
        exact: [5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 125, 150, 175, 200, 300, 500]
        simulated: []
      5c:
        rates: { species: 3, birth: 10, death: 5, immigration: 0.1, overlap: 0.1 }
        exact: [5, 8, 11, 14, 17, 20, 25, 30, 35, 40, 50, 60]
        simulated: [50, 80, 100, 200]
    census: { burn_in: 200, duration: 2000, interval: 0.5 } # †
    runs: 16 # †
  environment: # Fig 6, the same without noise, and other kinds of noise
    species: [3, 10] # additive noise is tried on the first
    intensity: 0.5 # κ
    overlaps: [[0.0, 0.5, 0.05], [0.5, 1.0, 0.025]] # †
    until: 100 # † the curves depend on it
    horizons: [50, 100, 200] # † that one, its half and its double
    step: 0.02 # †
    smaller: 0.99 # extinct is "at least 1% smaller than the maximum"
    extinct_below: 0.01 # † for comparison: below this share of the maximum
    runs: 400
  saddles: # † the search for the six saddles of Fig 7
    overlaps: [0.0, 0.35, 0.05]
    near: 0.25 # a count below this share of its capacity is close to the boundary
  unequal: # Fig 7
    rates: { birth: 5.1, death: 0.1, immigration: 0.1 }
    cases: # shifts are δ₁ and δ₂
      7a: { capacity: [40, 16, 20], shifts: [0.1, 0.05], overlaps: [0.0, 1.0, 0.04] }
      7b: { capacity: [15, 15, 15], shifts: [0.4, 0.3], overlaps: [0.0, 1.2, 0.04] }
    stability: [0.0, 3.0, 0.025] # where the ranges of appendix E are looked for
  appendices: # † tests of appendices A and B
    species: [2, 3, 5]
    overlaps: [0.0, 2.0, 0.125]
    consumers: { species: 8, resources: 5, rank: 3, draws: 40 }
  quartet: # beyond the paper: the rates of Fig 4a with four species
    rates: { species: 4, birth: 50, death: 10, immigration: 1, capacity: 25 }
    overlaps: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
    tolerance: 1.0e-3 # a guaranteed bound; the table holds the estimate, which is far smaller

assembly: # Capitán & Cuesta 2011. Nothing here is random.
  readings:
    the equilibrium: # that the approximation tends to; section 5.2 allows either. True: first order
      eq. 13: { value: false }
      eq. 26: { value: true }
    the fate of a lower invader: # true: if it meets eq. 32, it outlasts the other doomed levels
      it grows first: { value: true } # as section 6 explains the small recurrent sets
      highest level first: { value: false } # section 5.1, without that exception
    the resource of the inset: # of Fig 8. The caption gives none, but 1210 stands in the figure
      R = 1210: { value: 1210 }
      any R: { value: null }
    the resource of Fig 8: # the two numbers that stand in the figure, and the last ticks of m
      R = 1535: { value: { resource: 1535, axis: 0.12 } }
      R = 1210: { value: { resource: 1210, axis: 0.06 } }
    how often it may miss: # Fig 5 has differences "in some cases". The share of the values of R
      nowhere: { value: 0 }
      at one R in twenty: { value: 0.05 }
    the range of the fit: # of the size of whole graphs: the least R. The law is for large R
      every R: { value: 0 }
      R from 300: { value: 300 }
    what is held fixed: # section 4.1 derives a line for each number of levels
      the number of levels: { value: true, named: true }
      nothing: { value: false }
    the measure of size: # of an avalanche. Section 6 defines its magnitude as a share
      species lost: { value: species }
      share lost: { value: share, named: true }
    the base of the power: # section 7. The exponent of γ₊/γ₋ for each level
      as printed: { value: 1, named: true }
      inverted as in eq. 24: { value: -1 }
  rates: { gain: 0.5, damage: 5.0, overlap: 0.3, mortality: 1.0, threshold: 1.0 } # γ₊ γ₋ ρ α n_c
  invasion_weights: [1.0] # † how often levels 1, 2, … are invaded; the last holds for all above
  theory: # Fig 1 and Table 1
    resource: 1505
    occupancy: [127, 58, 7, 7]
    fewest: [105, 38, 1, 1] # † each level in turn runs from here up to its occupancy
    levels: 5 # thresholds are computed for up to this many
  invasions: # Figs 2 to 4: a predator arrives above the top
    until: 4.0 # †
    samples: 401
    cases:
      fig2: { resource: 1505, occupancy: [110, 50, 6, 5] }
      fig3: { resource: 1200, occupancy: [106, 49, 6, 4] }
      fig4: { resource: 1505, occupancy: [110, 51, 6, 5] }
  end_states: # Figs 5 to 8
    resources: [10, 1700, 5]
    drawn_up_to: 120 # the edges of end states of up to this many communities are kept, to be drawn
  approximations: # † under every reading; on the grid above, thinned where end states are large
    resources: [[10, 1250, 5], [1300, 1700, 50], [1615, 1625, 5]]
    avalanches: [1535, 1210] # Fig 8
  stability: # † section 2.1: every web with these species on each level, if it is viable
    occupancy: [3, 2, 1]
    resource: 400
    displacement: 10 # each density starts at this many times its equilibrium, or at that fraction
    until: 40
    samples: 100
  tolerances: [50, 100, 200, 400, 800, 1600] # † section 3.2: R of the webs whose constants vary
  whole_graphs: # † from the empty community
    resources: [[10, 700, 5], [800, 1600, 200], [1700, 1700, 1]]
    succession: { resources: [120, 455, 1000], invasions: 1000 }
  five_levels: # beyond the paper: on to its predicted next window, and across that more coarsely
    resources: [[1705, 3845, 5], [3900, 5700, 100], [5115, 5115, 1], [5650, 5650, 1]]

dispersal: # Tejo, Quiñinao, Rebolledo & Marquet 2021
  readings:
    the rate and start: # Figs 5 and 6 give no b₂ of their own, and do not restate the start
      b₂ = 0.1: { value: 0.1 } # the three rates of Fig 3, to which Fig 5's caption points
      b₂ = 4.5: { value: 4.5 }
      b₂ = 10: { value: 10 }
      any rate and start: { value: free } # the whole grid of `sensitivity`
    the meaning of expected dynamics: # the Discussion points to the mean in Fig 5
      the expected rate of change: { value: increments } # as in eq. 11
      the mean at the rates of the caption: { value: as_printed }
      the mean at the rates that give the printed survivors: { value: dispersals }
    the lead: # Appendix 2: "the species with the largest initial biomass wins"
      any lead: { value: 1.1 }
      a tenfold lead: { value: 10 } # as in Fig 10
    the dispersal rate: # of Fig 6: the one that gives the printed 70%, and Fig 3's that lose any run
      b₂ = 1.75: { value: 1.75 }
      b₂ = 4.5: { value: 4.5 }
      b₂ = 10: { value: 10 }
    the connectivity: # Fig 7
      as printed: { value: printed, named: true }
      conserving: { value: conserving }
    the start: # Fig 9
      each alone in its source: { value: alone }
      each ahead in its source: { value: ahead }
      evenly mixed: { value: mixed }
    the horizon: # Figs 10 and 11: the two times that the paper gives elsewhere, and a long one
      t = 200: { value: 200 }
      t = 600: { value: 600 }
      t = 2000: { value: 2000 }
    the averaging: # Fig 11's "mean of 50 trajectories"
      mean of logs: { value: logs }
      log of mean: { value: biomass }
  seed: 2021
  # In every model growth is r, capacity K, interaction λ, connectivity ε and dispersal b.
  rates: { growth: [1, 1], capacity: [1, 1], interaction: [[0, -0.75], [-1.25, 0]] } # Figs 2 to 7
  refuge: # Figs 2 to 6: patch 2 feeds patch 1, and only species 2 disperses
    connectivity: [[0, 0.1], [0, -0.1]]
    initial: [[0.5, 0.5], [0, 0.5]] # † as printed, its indices are swapped and species 2 never persists
  sweep: [0.5, 11, 0.5] # b₂
  tradeoff: # Fig 2
    pressures: [-1.25, -2.5] # λ₂₁
    until: 200 # †
    runs: 200 # the paper has 100
  trajectories: # Figs 3 and 4
    dispersals: [0.1, 4.5, 10]
    until: 200 # †
    step: 0.5 # †
    exponents_until: 2000 # † slopes are taken over the second half of this
    runs: 100
  allee: # Figs 5 and 6
    allee: 0.005
    dispersals: [1.5, 1.75] # † the paper points to those of Fig 3, which give all or no survivors
    as_printed: [0.1, 4.5, 10]
    until: 600
    step: 2 # †
    runs: 1000
  lifetimes: { dispersals: [1.75, 4.5, 10], runs: 12000 } # † more runs of Fig 6, for its skewness
  increments: { until: 0.05, runs: 4000 } # † the first moments of Fig 5
  solutions: { runs: 16 } # † Propositions 1 and 2, on the runs of Fig 3
  one_patch: # † eq. 5 and Appendix 2
    mutualisms: [0.5, 0.9, 1.1, 2, 4] # β, with r = α = 1
    initial: 0.5
    pressures: [0.15, 2.25, 0.3] # p₁ and p₂, with the other rates of Fig 10
    leads: [1.1, 10]
    until: 1000
  sensitivity: # † Fig 6 at other dispersal rates and starts
    dispersals: [1.25, 2, 0.25] # from where the refuge always lasts to where it hardly does
    starts: [0.3, 0.4, 0.5, 0.6] # X₁₂(0)
    runs: 300
  landscapes: # Figs 1 and 7
    emigration: 0.1
    first_dispersal: 1 # b₁
    initial: 0.5 # † everywhere, except that refuges hold no species 1
    until: 100 # †
    runs: 100
    cases: [[3, 1], [20, 1], [10, 0], [10, 1], [10, 2], [10, 3], [10, 4]] # patches, refuges
  printed: { dispersals: [0.5, 1.5, 4.5, 7.5, 10.5] } # Fig 7 with the connectivity as printed
  priority: # Fig 9: two source patches feed a central one
    model:
      growth: [2, 2]
      capacity: [10, 10]
      interaction: [[0, -0.21], [-0.21, 0]]
      connectivity: [[-0.1, 0, 0], [0.1, 0, 0.1], [0, 0, -0.1]]
    initial: [[10, 0], [0, 0], [0, 10]] # †
    dispersals: [0.1, 0.9, 0.1]
    until: 100 # †
    runs: 150
  starts: # † Fig 9 from other starts
    dispersals: [0.1, 0.9, 0.4]
    initial:
      ahead: [[10, 1], [1, 1], [1, 10]] # as in Fig 10
      mixed: [[5, 5], [5, 5], [5, 5]] # half of capacity, as in Fig 2
  reversal: # Figs 10 and 11
    model:
      growth: [1.6, 1]
      capacity: [12, 10]
      interaction: [[0, -0.168], [-0.0875, 0]]
      connectivity: [[-0.5, 0.5], [0.5, -0.5]]
    cases: # b₂ and the start
      "1": { dispersal: 0.003, initial: [[10, 1], [1, 10]] }
      "2": { dispersal: 0.05, initial: [[10, 1], [1, 10]] }
      "3": { dispersal: 1, initial: [[10, 1], [0, 10]] } # patch 2 holds only species 2
    until: 2000 # † Fig 10 is drawn to a quarter of this, and slopes are over its second half
    step: 2 # †
    runs: 200 # the paper has 50
  horizons: [200, 600, 2000] # † at which the runs of Figs 10 and 11 are judged
  horizon_runs: 800 # †
  borderline: { until: 100000 } # † one patch in which species 2 just fails to invade
  lumps: # beyond the paper: mutual invasion over the size of jumps and their mean flow
    sizes: [0.05, 0.95, 0.05] # the share of a patch that one jump carries
    flows: [0.05, 1.2, 0.05] # size × b₂
    until: 1000
    runs: 10
  rare: # beyond the paper: growth when rare, with and without the mean field
    biomass: 1.0e-250 # so small that it stays rare throughout
    until: 1000
    runs: 40
    refuge_dispersals: [6, 11, 0.5]
    noises: [0, 0.5] # σ of the environmental term
    reversal_dispersals: [0.003, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1]

synthesis: # Our own study, so every value is our choice. Some repeat those of a paper above.
  readings: {} # a hypothesis must hold at every size and horizon, so none is left open
  seed: 2026
  horizons: [100, 200] # unless a figure has its own
  threshold: 0.001 # the density above which a species survives in the ODE, as in the noise study
  patches: # Fig 1
    community: { species: 20, mean: -1.0, variance: 0.8, initial: 1.0, max_abundance: 10.0 }
    correlations: [-1.0, 0.0, 0.5] # σ² is below the instability of each
    totals: [100, 200] # the volume of the whole habitat
    volumes: [2, 10] # that of a patch
    migrations: [0.0, 0.003, 0.03, 0.3, 3.0]
    control: { volume: 10, migrations: [0.0, 0.03] } # with the other species held at their means
    matrices: 30
  hump: # Fig 2a: the dispersal paper's Fig 2
    growth: [1, 1]
    capacity: [1, 1]
    interaction: [[0, -0.75], [-1.25, 0]]
    connectivity: [[0, 0.1], [0, -0.1]]
    initial: [[0.5, 0.5], [0, 0.5]]
    movements: [singly, from a mainland] # the second is the control
    dispersals: [0.5, 1.5, 3, 4.5, 6, 7.5, 9, 10.5]
    volumes: [30, 300]
    runs: 100
  coexistence: # Fig 2b: the last case of its Fig 10
    growth: [1.6, 1]
    capacity: [12, 10]
    interaction: [[0, -0.168], [-0.0875, 0]]
    connectivity: [[-0.5, 0.5], [0.5, -0.5]]
    initial: [[10, 1], [0, 10]]
    movements: [in batches, singly] # the second is the control
    dispersals: [1]
    volumes: [30, 300]
    runs: 80
  webs: # Fig 3
    rates: { gain: 0.5, damage: 5.0, overlap: 0.3, mortality: 1.0, threshold: 1.0 }
    resources: [100, 200, 300]
    volumes: [25, 50, 100]
    horizons: [5, 10]
    runs: 20
    thresholds: [1, 6, 0.05]
  chain: # Fig 4: the communities of the noise paper's Fig 8
    community: { species: 50, mean: -1.0, initial: 1.0, max_abundance: 10.0 }
    correlations: [0.0, -0.5, -1.0]
    variances: [0.5, 1.0, 1.5]
    volumes: [50, 100]
    horizons: [50, 100]
    abundances: [0, 1.2, 0.04] # at which the chain is solved
    matrices: 40
    runs: 2 # for each matrix
  uneven: # Fig 5
    rates: { birth: 50, death: 10, immigration: 1, capacity: 25 } # the cascade paper's Fig 4a
    species: [3, 5]
    overlaps: [0.0, 1.0, 0.04] # the mean, ρ
    kinds: # each overlap is uniform within ρ (1 ± spread); that of partners is ρ times their value
      even: { spread: 0.0 }
      uneven: { spread: 0.8 }
      indifferent: { spread: 0.8, partners: 0.0 }
      mutualists: { spread: 0.8, partners: -0.5 }
    burn_in: 10
    horizons: [40, 80] # of the time averages
    interval: 0.1
    matrices: 24
  instability: # Fig 6
    community: { species: 50, mean: -10.0, initial: 0.1, max_abundance: 10.0 }
    correlation: 0.0
    complexities: [0.1, 0.25, 0.5, 1, 1.5, 2, 3] # σ² over its critical value
    volumes: [500, 1000]
    matrices: 60
