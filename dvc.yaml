# Written by `make stages` from the modules in pipelines/ and paper/. Edit those.
stages:
  noise-abundances:
    cmd: python -m pipelines pipelines.noise.abundances
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/abundances.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/community.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/matrices.py
    - src/gause/disorder/observables.py
    - src/gause/disorder/theory.py
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/ode.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning/__init__.py
    - src/gause/engines/thinning/bits.py
    - src/gause/engines/thinning/clock.py
    - src/gause/engines/thinning/individuals.py
    - src/gause/engines/thinning/pairs.py
    - src/gause/engines/thinning/state.py
    - src/gause/ensemble.py
    - src/gause/errors.py
    - src/gause/interrupts.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/jit.py
    - src/gause/progress.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/seeds.py
    - src/gause/sources.py
    params:
    - noise.seed
    - noise.community
    - noise.volume
    - noise.averages
    - noise.abundances
    outs:
    - data/results/noise/abundances.parquet
    - data/results/noise/distribution.parquet
  noise-decay:
    cmd: python -m pipelines pipelines.noise.decay
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/decay.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/community.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/matrices.py
    - src/gause/disorder/observables.py
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/ode.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning/__init__.py
    - src/gause/engines/thinning/bits.py
    - src/gause/engines/thinning/clock.py
    - src/gause/engines/thinning/individuals.py
    - src/gause/engines/thinning/pairs.py
    - src/gause/engines/thinning/state.py
    - src/gause/ensemble.py
    - src/gause/errors.py
    - src/gause/interrupts.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/jit.py
    - src/gause/progress.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/seeds.py
    - src/gause/sources.py
    params:
    - noise.seed
    - noise.community
    - noise.threshold
    - noise.decay
    outs:
    - data/results/noise/decay.parquet
  noise-extinction:
    cmd: python -m pipelines pipelines.noise.extinction
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/extinction.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/community.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/matrices.py
    - src/gause/disorder/observables.py
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/ode.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning/__init__.py
    - src/gause/engines/thinning/bits.py
    - src/gause/engines/thinning/clock.py
    - src/gause/engines/thinning/individuals.py
    - src/gause/engines/thinning/pairs.py
    - src/gause/engines/thinning/state.py
    - src/gause/ensemble.py
    - src/gause/errors.py
    - src/gause/interrupts.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/jit.py
    - src/gause/progress.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/seeds.py
    - src/gause/sources.py
    params:
    - noise.seed
    - noise.community
    - noise.volume
    - noise.extinction
    outs:
    - data/results/noise/extinction.parquet
  noise-scaling:
    cmd: python -m pipelines pipelines.noise.scaling
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/scaling.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/community.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/matrices.py
    - src/gause/disorder/observables.py
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/ode.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning/__init__.py
    - src/gause/engines/thinning/bits.py
    - src/gause/engines/thinning/clock.py
    - src/gause/engines/thinning/individuals.py
    - src/gause/engines/thinning/pairs.py
    - src/gause/engines/thinning/state.py
    - src/gause/ensemble.py
    - src/gause/errors.py
    - src/gause/interrupts.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/jit.py
    - src/gause/progress.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/seeds.py
    - src/gause/sources.py
    params:
    - noise.seed
    - noise.community
    - noise.threshold
    - noise.averages
    - noise.scaling
    outs:
    - data/results/noise/scaling.parquet
  noise-sweep:
    cmd: python -m pipelines pipelines.noise.sweep
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/sweep.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/community.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/matrices.py
    - src/gause/disorder/observables.py
    - src/gause/disorder/theory.py
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/ode.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning/__init__.py
    - src/gause/engines/thinning/bits.py
    - src/gause/engines/thinning/clock.py
    - src/gause/engines/thinning/individuals.py
    - src/gause/engines/thinning/pairs.py
    - src/gause/engines/thinning/state.py
    - src/gause/ensemble.py
    - src/gause/errors.py
    - src/gause/interrupts.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/jit.py
    - src/gause/progress.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/seeds.py
    - src/gause/sources.py
    params:
    - noise.seed
    - noise.community
    - noise.volume
    - noise.threshold
    - noise.averages
    - noise.sweep
    outs:
    - data/results/noise/sweep.parquet
  noise-theory:
    cmd: python -m pipelines pipelines.noise.theory
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/theory.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/theory.py
    - src/gause/errors.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/sources.py
    params:
    - noise.community.mean
    - noise.theory
    outs:
    - data/results/noise/theory.parquet
  noise-trajectories:
    cmd: python -m pipelines pipelines.noise.trajectories
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/trajectories.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/community.py
    - src/gause/disorder/__init__.py
    - src/gause/disorder/matrices.py
    - src/gause/disorder/observables.py
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/ode.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning/__init__.py
    - src/gause/engines/thinning/bits.py
    - src/gause/engines/thinning/clock.py
    - src/gause/engines/thinning/individuals.py
    - src/gause/engines/thinning/pairs.py
    - src/gause/engines/thinning/state.py
    - src/gause/errors.py
    - src/gause/interrupts.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/jit.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/seeds.py
    - src/gause/sources.py
    params:
    - noise.seed
    - noise.community
    - noise.threshold
    - noise.trajectories
    outs:
    - data/results/noise/trajectories.parquet
  noise-claims:
    cmd: python -m pipelines paper.noise.claims
    deps:
    - data/results/noise/abundances.parquet
    - data/results/noise/decay.parquet
    - data/results/noise/extinction.parquet
    - data/results/noise/scaling.parquet
    - data/results/noise/sweep.parquet
    - paper/__init__.py
    - paper/inputs.py
    - paper/noise/__init__.py
    - paper/noise/claims.py
    - paper/noise/measures.py
    - paper/noise/trends.py
    - paper/palette.py
    - paper/style.py
    - paper/verdicts.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/errors.py
    - src/gause/estimates.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/claims.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/sources.py
    outs:
    - data/results/noise/claims.parquet
    metrics:
    - data/claims/noise.json:
        cache: false
  noise-figures:
    cmd: python -m pipelines paper.noise.fig01 paper.noise.fig02 paper.noise.fig03 paper.noise.fig04 paper.noise.fig05
      paper.noise.fig06 paper.noise.fig07 paper.noise.fig08 paper.noise.fig09 paper.noise.fig10
    deps:
    - data/results/noise/abundances.parquet
    - data/results/noise/decay.parquet
    - data/results/noise/distribution.parquet
    - data/results/noise/extinction.parquet
    - data/results/noise/sweep.parquet
    - data/results/noise/theory.parquet
    - data/results/noise/trajectories.parquet
    - paper/__init__.py
    - paper/figure.py
    - paper/inputs.py
    - paper/noise/__init__.py
    - paper/noise/common.py
    - paper/noise/fig01.py
    - paper/noise/fig02.py
    - paper/noise/fig03.py
    - paper/noise/fig04.py
    - paper/noise/fig05.py
    - paper/noise/fig06.py
    - paper/noise/fig07.py
    - paper/noise/fig08.py
    - paper/noise/fig09.py
    - paper/noise/fig10.py
    - paper/noise/measures.py
    - paper/palette.py
    - paper/style.py
    - src/gause/__init__.py
    - src/gause/checks.py
    - src/gause/errors.py
    - src/gause/io/__init__.py
    - src/gause/io/atomic.py
    - src/gause/io/results.py
    - src/gause/provenance/__init__.py
    - src/gause/provenance/checkout.py
    - src/gause/provenance/embedded.py
    - src/gause/provenance/recipe.py
    - src/gause/provenance/seal.py
    - src/gause/provenance/stamp.py
    - src/gause/sources.py
    outs:
    - paper/figures/noise/fig01.pdf
    - paper/figures/noise/fig01.png
    - paper/figures/noise/fig02.pdf
    - paper/figures/noise/fig02.png
    - paper/figures/noise/fig03.pdf
    - paper/figures/noise/fig03.png
    - paper/figures/noise/fig04.pdf
    - paper/figures/noise/fig04.png
    - paper/figures/noise/fig05.pdf
    - paper/figures/noise/fig05.png
    - paper/figures/noise/fig06.pdf
    - paper/figures/noise/fig06.png
    - paper/figures/noise/fig07.pdf
    - paper/figures/noise/fig07.png
    - paper/figures/noise/fig08.pdf
    - paper/figures/noise/fig08.png
    - paper/figures/noise/fig09.pdf
    - paper/figures/noise/fig09.png
    - paper/figures/noise/fig10.pdf
    - paper/figures/noise/fig10.png
