# Written by `make stages` from the modules in pipelines/ and paper/. Edit those.
stages:
  assembly-approximations:
    cmd: python -m pipelines pipelines.assembly.approximations
    deps:
    - data/results/assembly/end_states.parquet
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/approximations.py
    - pipelines/assembly/tables.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/markov.py
    - src/gause/engines/runge_kutta.py
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/ansatz.py
    - src/gause/models/foodweb/explore.py
    - src/gause/models/foodweb/graph.py
    - src/gause/models/foodweb/integration.py
    - src/gause/models/foodweb/invasion.py
    - src/gause/models/foodweb/lanes.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/rules.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.invasion_weights
    - assembly.approximations
    outs:
    - data/results/assembly/approximations.parquet
    - data/results/assembly/approximate_avalanches.parquet
  assembly-end-states:
    cmd: python -m pipelines pipelines.assembly.end_states
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/end_states.py
    - pipelines/assembly/tables.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/markov.py
    - src/gause/engines/runge_kutta.py
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/ansatz.py
    - src/gause/models/foodweb/explore.py
    - src/gause/models/foodweb/graph.py
    - src/gause/models/foodweb/integration.py
    - src/gause/models/foodweb/invasion.py
    - src/gause/models/foodweb/lanes.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/rules.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.invasion_weights
    - assembly.end_states
    outs:
    - data/results/assembly/end_states.parquet
    - data/results/assembly/avalanches.parquet
    - data/results/assembly/pyramids.parquet
    - data/results/assembly/edges.parquet
    - data/results/assembly/worst_paths.parquet
    - data/results/assembly/worst_extinctions.parquet
  assembly-five-levels:
    cmd: python -m pipelines pipelines.assembly.five_levels
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/five_levels.py
    - pipelines/assembly/tables.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/markov.py
    - src/gause/engines/runge_kutta.py
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/ansatz.py
    - src/gause/models/foodweb/explore.py
    - src/gause/models/foodweb/graph.py
    - src/gause/models/foodweb/integration.py
    - src/gause/models/foodweb/invasion.py
    - src/gause/models/foodweb/lanes.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/rules.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.invasion_weights
    - assembly.five_levels
    outs:
    - data/results/assembly/five_levels.parquet
  assembly-invasions:
    cmd: python -m pipelines pipelines.assembly.invasions
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/invasions.py
    - pipelines/assembly/tables.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/markov.py
    - src/gause/engines/runge_kutta.py
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/ansatz.py
    - src/gause/models/foodweb/explore.py
    - src/gause/models/foodweb/graph.py
    - src/gause/models/foodweb/integration.py
    - src/gause/models/foodweb/invasion.py
    - src/gause/models/foodweb/lanes.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/rules.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.invasions
    outs:
    - data/results/assembly/paths.parquet
    - data/results/assembly/extinctions.parquet
    - data/results/assembly/fits.parquet
  assembly-stability:
    cmd: python -m pipelines pipelines.assembly.stability
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/stability.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.stability
    outs:
    - data/results/assembly/stability.parquet
  assembly-theory:
    cmd: python -m pipelines pipelines.assembly.theory
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/theory.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.theory
    outs:
    - data/results/assembly/densities.parquet
    - data/results/assembly/thresholds.parquet
  assembly-tolerances:
    cmd: python -m pipelines pipelines.assembly.tolerances
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/tolerances.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.tolerances
    outs:
    - data/results/assembly/tolerances.parquet
  assembly-whole-graphs:
    cmd: python -m pipelines pipelines.assembly.whole_graphs
    deps:
    - pipelines/__init__.py
    - pipelines/assembly/__init__.py
    - pipelines/assembly/tables.py
    - pipelines/assembly/whole_graphs.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/markov.py
    - src/gause/engines/runge_kutta.py
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/ansatz.py
    - src/gause/models/foodweb/explore.py
    - src/gause/models/foodweb/graph.py
    - src/gause/models/foodweb/integration.py
    - src/gause/models/foodweb/invasion.py
    - src/gause/models/foodweb/lanes.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/rules.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - assembly.rates
    - assembly.invasion_weights
    - assembly.whole_graphs
    outs:
    - data/results/assembly/whole_graphs.parquet
    - data/results/assembly/succession.parquet
  cascade-appendices:
    cmd: python -m pipelines pipelines.cascade.appendices
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/appendices.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/deterministic.py
    - src/gause/models/competition/model.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.seed
    - cascade.appendices
    outs:
    - data/results/cascade/symmetric.parquet
    - data/results/cascade/consumers.parquet
  cascade-critical:
    cmd: python -m pipelines pipelines.cascade.critical
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/critical.py
    - pipelines/cascade/tables.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.critical
    outs:
    - data/results/cascade/critical.parquet
    - data/results/cascade/turning.parquet
  cascade-environment:
    cmd: python -m pipelines pipelines.cascade.environment
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/environment.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exponential.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/langevin.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.seed
    - cascade.environment
    outs:
    - data/results/cascade/fluctuations.parquet
    - data/results/cascade/environment.parquet
  cascade-landmarks:
    cmd: python -m pipelines pipelines.cascade.landmarks
    deps:
    - data/results/cascade/turning.parquet
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/landmarks.py
    - pipelines/cascade/tables.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.critical
    - cascade.boundary
    outs:
    - data/results/cascade/formulas.parquet
    - data/results/cascade/boundary.parquet
    - data/results/cascade/merging.parquet
  cascade-pair:
    cmd: python -m pipelines pipelines.cascade.pair
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/pair.py
    - pipelines/cascade/tables.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.tolerance
    - cascade.pair
    outs:
    - data/results/cascade/joint.parquet
    - data/results/cascade/points.parquet
    - data/results/cascade/pair.parquet
  cascade-quartet:
    cmd: python -m pipelines pipelines.cascade.quartet
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/quartet.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.quartet
    outs:
    - data/results/cascade/quartet.parquet
  cascade-saddles:
    cmd: python -m pipelines pipelines.cascade.saddles
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/saddles.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/deterministic.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.unequal
    - cascade.saddles
    outs:
    - data/results/cascade/saddles.parquet
  cascade-trio:
    cmd: python -m pipelines pipelines.cascade.trio
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/tables.py
    - pipelines/cascade/trio.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.tolerance
    - cascade.trio
    outs:
    - data/results/cascade/trio.parquet
  cascade-unequal:
    cmd: python -m pipelines pipelines.cascade.unequal
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/unequal.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/deterministic.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.tolerance
    - cascade.unequal
    outs:
    - data/results/cascade/unequal.parquet
    - data/results/cascade/ranges.parquet
  cascade-variation:
    cmd: python -m pipelines pipelines.cascade.variation
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/tables.py
    - pipelines/cascade/variation.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - cascade.seed
    - cascade.tolerance
    - cascade.variation
    outs:
    - data/results/cascade/variation.parquet
  dispersal-allee:
    cmd: python -m pipelines pipelines.dispersal.allee
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/allee.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.allee
    outs:
    - data/results/dispersal/allee.parquet
    - data/results/dispersal/extinctions.parquet
  dispersal-borderline:
    cmd: python -m pipelines pipelines.dispersal.borderline
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/borderline.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.borderline
    outs:
    - data/results/dispersal/borderline.parquet
  dispersal-horizons:
    cmd: python -m pipelines pipelines.dispersal.horizons
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/horizons.py
    - pipelines/dispersal/trials.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.reversal
    - dispersal.horizons
    - dispersal.horizon_runs
    outs:
    - data/results/dispersal/horizons.parquet
  dispersal-increments:
    cmd: python -m pipelines pipelines.dispersal.increments
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/increments.py
    - pipelines/dispersal/trials.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.allee
    - dispersal.increments
    outs:
    - data/results/dispersal/increments.parquet
  dispersal-landscapes:
    cmd: python -m pipelines pipelines.dispersal.landscapes
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/landscapes.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/landscape.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.sweep
    - dispersal.landscapes
    outs:
    - data/results/dispersal/landscapes.parquet
    - data/results/dispersal/flows.parquet
    - data/results/dispersal/normalisation.parquet
  dispersal-lifetimes:
    cmd: python -m pipelines pipelines.dispersal.lifetimes
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/lifetimes.py
    - pipelines/dispersal/trials.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.allee
    - dispersal.lifetimes
    outs:
    - data/results/dispersal/lifetimes.parquet
  dispersal-lumps:
    cmd: python -m pipelines pipelines.dispersal.lumps
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/lumps.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/invasion.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.reversal.model
    - dispersal.lumps
    outs:
    - data/results/dispersal/lumps.parquet
  dispersal-one-patch:
    cmd: python -m pipelines pipelines.dispersal.one_patch
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/one_patch.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/theory.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.reversal.model
    - dispersal.one_patch
    outs:
    - data/results/dispersal/explosions.parquet
    - data/results/dispersal/outcomes.parquet
    - data/results/dispersal/leads.parquet
  dispersal-printed:
    cmd: python -m pipelines pipelines.dispersal.printed
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/printed.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/landscape.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.landscapes
    - dispersal.printed
    outs:
    - data/results/dispersal/printed.parquet
  dispersal-priority:
    cmd: python -m pipelines pipelines.dispersal.priority
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/priority.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.priority
    outs:
    - data/results/dispersal/priority.parquet
  dispersal-rare:
    cmd: python -m pipelines pipelines.dispersal.rare
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/rare.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/theory.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.reversal.model
    - dispersal.rare
    outs:
    - data/results/dispersal/persistence.parquet
    - data/results/dispersal/invasion.parquet
  dispersal-reversal:
    cmd: python -m pipelines pipelines.dispersal.reversal
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/reversal.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/theory.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.reversal
    outs:
    - data/results/dispersal/reversal.parquet
    - data/results/dispersal/reversal_runs.parquet
    - data/results/dispersal/zones.parquet
  dispersal-sensitivity:
    cmd: python -m pipelines pipelines.dispersal.sensitivity
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/sensitivity.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.allee
    - dispersal.sensitivity
    outs:
    - data/results/dispersal/sensitivity.parquet
  dispersal-solutions:
    cmd: python -m pipelines pipelines.dispersal.solutions
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/solutions.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.trajectories
    - dispersal.solutions
    outs:
    - data/results/dispersal/solutions.parquet
  dispersal-starts:
    cmd: python -m pipelines pipelines.dispersal.starts
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/starts.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.priority
    - dispersal.starts
    outs:
    - data/results/dispersal/starts.parquet
  dispersal-tradeoff:
    cmd: python -m pipelines pipelines.dispersal.tradeoff
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/tradeoff.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.sweep
    - dispersal.tradeoff
    outs:
    - data/results/dispersal/tradeoff.parquet
  dispersal-trajectories:
    cmd: python -m pipelines pipelines.dispersal.trajectories
    deps:
    - pipelines/__init__.py
    - pipelines/dispersal/__init__.py
    - pipelines/dispersal/trajectories.py
    - pipelines/dispersal/trials.py
    - pipelines/grid.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/metacommunity/__init__.py
    - src/gause/models/metacommunity/dynamics.py
    - src/gause/models/metacommunity/jumps.py
    - src/gause/models/metacommunity/lanes.py
    - src/gause/models/metacommunity/local_steps.py
    - src/gause/models/metacommunity/mean_field.py
    - src/gause/models/metacommunity/model.py
    - src/gause/models/metacommunity/path.py
    - src/gause/models/metacommunity/two_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - dispersal.seed
    - dispersal.rates
    - dispersal.refuge
    - dispersal.sweep
    - dispersal.trajectories
    outs:
    - data/results/dispersal/trajectories.parquet
    - data/results/dispersal/exponents.parquet
  noise-abundances:
    cmd: python -m pipelines pipelines.noise.abundances
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/abundances.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/models/disorder/theory.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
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
    - pipelines/grid.py
    - pipelines/noise/__init__.py
    - pipelines/noise/decay.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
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
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.seed
    - noise.community
    - noise.volume
    - noise.extinction
    outs:
    - data/results/noise/extinction.parquet
  noise-fluctuations:
    cmd: python -m pipelines pipelines.noise.fluctuations
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/fluctuations.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/linear_noise.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/fluctuations.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/models/disorder/theory.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.seed
    - noise.community
    - noise.volume
    - noise.threshold
    - noise.averages
    - noise.sweep
    - noise.fluctuations
    outs:
    - data/results/noise/fluctuations.parquet
  noise-late-losses:
    cmd: python -m pipelines pipelines.noise.late_losses
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/noise/__init__.py
    - pipelines/noise/decay.py
    - pipelines/noise/draws.py
    - pipelines/noise/late_losses.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.seed
    - noise.community
    - noise.threshold
    - noise.decay
    - noise.late_losses
    outs:
    - data/results/noise/late_losses.parquet
  noise-scaling:
    cmd: python -m pipelines pipelines.noise.scaling
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/scaling.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.seed
    - noise.community
    - noise.threshold
    - noise.averages
    - noise.scaling
    outs:
    - data/results/noise/scaling.parquet
  noise-splits:
    cmd: python -m pipelines pipelines.noise.splits
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/splits.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.seed
    - noise.community
    - noise.volume
    - noise.threshold
    - noise.splits
    outs:
    - data/results/noise/splits.parquet
  noise-sweep:
    cmd: python -m pipelines pipelines.noise.sweep
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/sweep.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/models/disorder/theory.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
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
    - src/gause/core
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/theory.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.community.mean
    - noise.theory
    outs:
    - data/results/noise/theory.parquet
  noise-trajectories:
    cmd: python -m pipelines pipelines.noise.trajectories
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/noise/trajectories.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - noise.seed
    - noise.community
    - noise.threshold
    - noise.trajectories
    outs:
    - data/results/noise/trajectories.parquet
  similarity-births:
    cmd: python -m pipelines pipelines.similarity.births
    deps:
    - pipelines/__init__.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/births.py
    - pipelines/similarity/thresholds.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/mean_field.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/symmetric.py
    - src/gause/models/competition/threshold.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.thresholds.capacity_per_species
    - similarity.births
    outs:
    - data/results/similarity/births.parquet
    - data/results/similarity/slow_thresholds.parquet
  similarity-capacities:
    cmd: python -m pipelines pipelines.similarity.capacities
    deps:
    - pipelines/__init__.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/capacities.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.rates
    - similarity.capacities
    - similarity.pairs.level
    - similarity.pairs.tolerance
    outs:
    - data/results/similarity/capacities.parquet
  similarity-crossover:
    cmd: python -m pipelines pipelines.similarity.crossover
    deps:
    - pipelines/__init__.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/crossover.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/mean_field.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.rates
    - similarity.thresholds.capacity_per_species
    - similarity.crossover
    outs:
    - data/results/similarity/crossover.parquet
  similarity-fast-loops:
    cmd: python -m pipelines pipelines.similarity.fast_loops
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/fast_loops.py
    - pipelines/similarity/hysteresis.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/schedule.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.loops
    - similarity.fast_waits
    outs:
    - data/results/similarity/fast_loops.parquet
  similarity-hysteresis:
    cmd: python -m pipelines pipelines.similarity.hysteresis
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/hysteresis.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/schedule.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.ramp
    - similarity.loops
    outs:
    - data/results/similarity/ramp.parquet
    - data/results/similarity/steps.parquet
    - data/results/similarity/loops.parquet
    - data/results/similarity/held.parquet
  similarity-onsets:
    cmd: python -m pipelines pipelines.similarity.onsets
    deps:
    - pipelines/__init__.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/onsets.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/model.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.robustness.species
    - similarity.robustness.log_series
    - similarity.onsets
    outs:
    - data/results/similarity/onsets.parquet
  similarity-pairs:
    cmd: python -m pipelines pipelines.similarity.pairs
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/tables.py
    - pipelines/grid.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/pairs.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.rates
    - similarity.niches
    - similarity.pairs
    outs:
    - data/results/similarity/niches.parquet
    - data/results/similarity/joint.parquet
    - data/results/similarity/points.parquet
    - data/results/similarity/pair.parquet
    - data/results/similarity/limits.parquet
  similarity-richness:
    cmd: python -m pipelines pipelines.similarity.richness
    deps:
    - pipelines/__init__.py
    - pipelines/cascade/__init__.py
    - pipelines/cascade/tables.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/richness.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/equilibria.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/longrun
    - src/gause/engines/master
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/cascade.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/critical_points.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/surface.py
    - src/gause/models/competition/symmetric.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.census
    - similarity.richness
    outs:
    - data/results/similarity/richness.parquet
    - data/results/similarity/abundances.parquet
    - data/results/similarity/snapshots.parquet
  similarity-robustness:
    cmd: python -m pipelines pipelines.similarity.robustness
    deps:
    - pipelines/__init__.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/robustness.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/model.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.census
    - similarity.robustness
    outs:
    - data/results/similarity/robustness.parquet
  similarity-thresholds:
    cmd: python -m pipelines pipelines.similarity.thresholds
    deps:
    - pipelines/__init__.py
    - pipelines/similarity/__init__.py
    - pipelines/similarity/thresholds.py
    - pipelines/stage.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/model.py
    - src/gause/models/competition/symmetric.py
    - src/gause/models/competition/threshold.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - similarity.seed
    - similarity.rates
    - similarity.thresholds
    - similarity.robustness.species
    outs:
    - data/results/similarity/thresholds.parquet
    - data/results/similarity/marker.parquet
  synthesis-chain:
    cmd: python -m pipelines pipelines.synthesis.chain
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - pipelines/synthesis/__init__.py
    - pipelines/synthesis/chain.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/models/disorder/theory.py
    - src/gause/models/single_species.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - synthesis.seed
    - synthesis.chain
    outs:
    - data/results/synthesis/chain.parquet
    - data/results/synthesis/losses.parquet
  synthesis-instability:
    cmd: python -m pipelines pipelines.synthesis.instability
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - pipelines/synthesis/__init__.py
    - pipelines/synthesis/instability.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/models/disorder/theory.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - synthesis.seed
    - synthesis.horizons
    - synthesis.threshold
    - synthesis.instability
    outs:
    - data/results/synthesis/instability.parquet
  synthesis-patches:
    cmd: python -m pipelines pipelines.synthesis.patches
    deps:
    - pipelines/__init__.py
    - pipelines/noise/__init__.py
    - pipelines/noise/draws.py
    - pipelines/stage.py
    - pipelines/synthesis/__init__.py
    - pipelines/synthesis/habitats.py
    - pipelines/synthesis/patches.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/direct/__init__.py
    - src/gause/engines/direct/variates.py
    - src/gause/engines/events.py
    - src/gause/engines/exact.py
    - src/gause/engines/forced/__init__.py
    - src/gause/engines/forced/driver.py
    - src/gause/engines/forced/flow.py
    - src/gause/engines/forced/leaps.py
    - src/gause/engines/forced/migration.py
    - src/gause/engines/forced/populations.py
    - src/gause/engines/forced/run.py
    - src/gause/engines/forced/state.py
    - src/gause/engines/forced/system.py
    - src/gause/engines/forced/thinned.py
    - src/gause/engines/forcing/__init__.py
    - src/gause/engines/forcing/averages.py
    - src/gause/engines/forcing/calendar.py
    - src/gause/engines/forcing/environment.py
    - src/gause/engines/forcing/timetable.py
    - src/gause/engines/leap.py
    - src/gause/engines/leaping/__init__.py
    - src/gause/engines/leaping/branching.py
    - src/gause/engines/leaping/clock.py
    - src/gause/engines/leaping/control.py
    - src/gause/engines/leaping/direct.py
    - src/gause/engines/leaping/minima.py
    - src/gause/engines/leaping/slaving.py
    - src/gause/engines/leaping/state.py
    - src/gause/engines/leaping/step.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/disorder/__init__.py
    - src/gause/models/disorder/matrices.py
    - src/gause/models/disorder/observables.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - synthesis.seed
    - synthesis.horizons
    - synthesis.threshold
    - synthesis.patches
    outs:
    - data/results/synthesis/patches.parquet
  synthesis-refuges:
    cmd: python -m pipelines pipelines.synthesis.refuges
    deps:
    - pipelines/__init__.py
    - pipelines/stage.py
    - pipelines/synthesis/__init__.py
    - pipelines/synthesis/habitats.py
    - pipelines/synthesis/refuges.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/direct/__init__.py
    - src/gause/engines/direct/variates.py
    - src/gause/engines/events.py
    - src/gause/engines/exact.py
    - src/gause/engines/forced/__init__.py
    - src/gause/engines/forced/driver.py
    - src/gause/engines/forced/flow.py
    - src/gause/engines/forced/leaps.py
    - src/gause/engines/forced/migration.py
    - src/gause/engines/forced/populations.py
    - src/gause/engines/forced/run.py
    - src/gause/engines/forced/state.py
    - src/gause/engines/forced/system.py
    - src/gause/engines/forced/thinned.py
    - src/gause/engines/forcing/__init__.py
    - src/gause/engines/forcing/averages.py
    - src/gause/engines/forcing/calendar.py
    - src/gause/engines/forcing/environment.py
    - src/gause/engines/forcing/timetable.py
    - src/gause/engines/leap.py
    - src/gause/engines/leaping/__init__.py
    - src/gause/engines/leaping/branching.py
    - src/gause/engines/leaping/clock.py
    - src/gause/engines/leaping/control.py
    - src/gause/engines/leaping/direct.py
    - src/gause/engines/leaping/minima.py
    - src/gause/engines/leaping/slaving.py
    - src/gause/engines/leaping/state.py
    - src/gause/engines/leaping/step.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - synthesis.seed
    - synthesis.horizons
    - synthesis.hump
    - synthesis.coexistence
    outs:
    - data/results/synthesis/hump.parquet
    - data/results/synthesis/coexistence.parquet
  synthesis-uneven:
    cmd: python -m pipelines pipelines.synthesis.uneven
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/stage.py
    - pipelines/synthesis/__init__.py
    - pipelines/synthesis/uneven.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/ode.py
    - src/gause/engines/rosenbrock.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stepper.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/competition/__init__.py
    - src/gause/models/competition/census.py
    - src/gause/models/competition/model.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - synthesis.seed
    - synthesis.uneven
    outs:
    - data/results/synthesis/uneven.parquet
  synthesis-webs:
    cmd: python -m pipelines pipelines.synthesis.webs
    deps:
    - pipelines/__init__.py
    - pipelines/grid.py
    - pipelines/stage.py
    - pipelines/synthesis/__init__.py
    - pipelines/synthesis/webs.py
    - src/gause/__init__.py
    - src/gause/compiler
    - src/gause/core
    - src/gause/engines/__init__.py
    - src/gause/engines/exact.py
    - src/gause/engines/linear_algebra.py
    - src/gause/engines/markov.py
    - src/gause/engines/runge_kutta.py
    - src/gause/engines/stops.py
    - src/gause/engines/thinning
    - src/gause/models/__init__.py
    - src/gause/models/foodweb/__init__.py
    - src/gause/models/foodweb/ansatz.py
    - src/gause/models/foodweb/explore.py
    - src/gause/models/foodweb/graph.py
    - src/gause/models/foodweb/integration.py
    - src/gause/models/foodweb/invasion.py
    - src/gause/models/foodweb/lanes.py
    - src/gause/models/foodweb/levels.py
    - src/gause/models/foodweb/rules.py
    - src/gause/models/foodweb/symmetric.py
    - src/gause/models/foodweb/trophic.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    params:
    - synthesis.seed
    - synthesis.webs
    outs:
    - data/results/synthesis/webs.parquet
    - data/results/synthesis/thresholds.parquet
  assembly-figures:
    cmd: python -m pipelines paper.assembly.beyond01 paper.assembly.fig01 paper.assembly.fig02 paper.assembly.fig03
      paper.assembly.fig04 paper.assembly.fig05 paper.assembly.fig06 paper.assembly.fig07 paper.assembly.fig08
      paper.assembly.table01
    deps:
    - data/results/assembly/approximate_avalanches.parquet
    - data/results/assembly/avalanches.parquet
    - data/results/assembly/densities.parquet
    - data/results/assembly/end_states.parquet
    - data/results/assembly/extinctions.parquet
    - data/results/assembly/five_levels.parquet
    - data/results/assembly/paths.parquet
    - data/results/assembly/succession.parquet
    - data/results/assembly/thresholds.parquet
    - data/results/assembly/whole_graphs.parquet
    - paper/__init__.py
    - paper/assembly/__init__.py
    - paper/assembly/beyond01.py
    - paper/assembly/common.py
    - paper/assembly/fig01.py
    - paper/assembly/fig02.py
    - paper/assembly/fig03.py
    - paper/assembly/fig04.py
    - paper/assembly/fig05.py
    - paper/assembly/fig06.py
    - paper/assembly/fig07.py
    - paper/assembly/fig08.py
    - paper/assembly/measures.py
    - paper/assembly/table01.py
    - paper/figure.py
    - paper/grids.py
    - paper/inputs.py
    - paper/palette.py
    - paper/style.py
    - paper/table.py
    - src/gause/__init__.py
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/assembly/beyond01.pdf
    - paper/figures/assembly/beyond01.png
    - paper/figures/assembly/fig01.pdf
    - paper/figures/assembly/fig01.png
    - paper/figures/assembly/fig02.pdf
    - paper/figures/assembly/fig02.png
    - paper/figures/assembly/fig03.pdf
    - paper/figures/assembly/fig03.png
    - paper/figures/assembly/fig04.pdf
    - paper/figures/assembly/fig04.png
    - paper/figures/assembly/fig05.pdf
    - paper/figures/assembly/fig05.png
    - paper/figures/assembly/fig06.pdf
    - paper/figures/assembly/fig06.png
    - paper/figures/assembly/fig07.pdf
    - paper/figures/assembly/fig07.png
    - paper/figures/assembly/fig08.pdf
    - paper/figures/assembly/fig08.png
    - data/results/assembly/table01.parquet
    - paper/figures/assembly/table01.csv
  assembly-claims:
    cmd: python -m pipelines paper.assembly.claims paper.assembly.findings
    deps:
    - data/claims/revised.toml
    - data/results/assembly/approximate_avalanches.parquet
    - data/results/assembly/approximations.parquet
    - data/results/assembly/avalanches.parquet
    - data/results/assembly/densities.parquet
    - data/results/assembly/end_states.parquet
    - data/results/assembly/extinctions.parquet
    - data/results/assembly/fits.parquet
    - data/results/assembly/five_levels.parquet
    - data/results/assembly/stability.parquet
    - data/results/assembly/thresholds.parquet
    - data/results/assembly/tolerances.parquet
    - data/results/assembly/whole_graphs.parquet
    - paper/__init__.py
    - paper/assembly/__init__.py
    - paper/assembly/approximation.py
    - paper/assembly/avalanches.py
    - paper/assembly/claims.py
    - paper/assembly/dynamics.py
    - paper/assembly/end_states.py
    - paper/assembly/equilibria.py
    - paper/assembly/findings.py
    - paper/assembly/measures.py
    - paper/assembly/phrases.py
    - paper/assembly/thresholds.py
    - paper/findings.py
    - paper/grids.py
    - paper/inputs.py
    - paper/verdicts.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    params:
    - assembly.readings
    outs:
    - data/results/assembly/claims.parquet
    - data/results/assembly/findings.parquet
    metrics:
    - data/claims/assembly.json:
        cache: false
  cascade-figures:
    cmd: python -m pipelines paper.cascade.beyond01 paper.cascade.beyond02 paper.cascade.fig01 paper.cascade.fig02
      paper.cascade.fig03 paper.cascade.fig04 paper.cascade.fig05 paper.cascade.fig06 paper.cascade.fig07
    deps:
    - data/results/cascade/critical.parquet
    - data/results/cascade/environment.parquet
    - data/results/cascade/fluctuations.parquet
    - data/results/cascade/formulas.parquet
    - data/results/cascade/joint.parquet
    - data/results/cascade/pair.parquet
    - data/results/cascade/points.parquet
    - data/results/cascade/quartet.parquet
    - data/results/cascade/ranges.parquet
    - data/results/cascade/saddles.parquet
    - data/results/cascade/trio.parquet
    - data/results/cascade/turning.parquet
    - data/results/cascade/unequal.parquet
    - data/results/cascade/variation.parquet
    - paper/__init__.py
    - paper/cascade/__init__.py
    - paper/cascade/beyond01.py
    - paper/cascade/beyond02.py
    - paper/cascade/common.py
    - paper/cascade/fig01.py
    - paper/cascade/fig02.py
    - paper/cascade/fig03.py
    - paper/cascade/fig04.py
    - paper/cascade/fig05.py
    - paper/cascade/fig06.py
    - paper/cascade/fig07.py
    - paper/cascade/measures.py
    - paper/cascade/sequences.py
    - paper/figure.py
    - paper/grids.py
    - paper/inputs.py
    - paper/palette.py
    - paper/style.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/cascade/beyond01.pdf
    - paper/figures/cascade/beyond01.png
    - paper/figures/cascade/beyond02.pdf
    - paper/figures/cascade/beyond02.png
    - paper/figures/cascade/fig01.pdf
    - paper/figures/cascade/fig01.png
    - paper/figures/cascade/fig02.pdf
    - paper/figures/cascade/fig02.png
    - paper/figures/cascade/fig03.pdf
    - paper/figures/cascade/fig03.png
    - paper/figures/cascade/fig04.pdf
    - paper/figures/cascade/fig04.png
    - paper/figures/cascade/fig05.pdf
    - paper/figures/cascade/fig05.png
    - paper/figures/cascade/fig06.pdf
    - paper/figures/cascade/fig06.png
    - paper/figures/cascade/fig07.pdf
    - paper/figures/cascade/fig07.png
  cascade-claims:
    cmd: python -m pipelines paper.cascade.claims paper.cascade.findings
    deps:
    - data/claims/revised.toml
    - data/results/cascade/boundary.parquet
    - data/results/cascade/consumers.parquet
    - data/results/cascade/critical.parquet
    - data/results/cascade/fluctuations.parquet
    - data/results/cascade/merging.parquet
    - data/results/cascade/points.parquet
    - data/results/cascade/quartet.parquet
    - data/results/cascade/ranges.parquet
    - data/results/cascade/saddles.parquet
    - data/results/cascade/symmetric.parquet
    - data/results/cascade/trio.parquet
    - data/results/cascade/turning.parquet
    - data/results/cascade/unequal.parquet
    - data/results/cascade/variation.parquet
    - paper/__init__.py
    - paper/cascade/__init__.py
    - paper/cascade/claims.py
    - paper/cascade/critical.py
    - paper/cascade/deterministic.py
    - paper/cascade/drift.py
    - paper/cascade/environment.py
    - paper/cascade/findings.py
    - paper/cascade/measures.py
    - paper/cascade/sequences.py
    - paper/cascade/unequal.py
    - paper/findings.py
    - paper/grids.py
    - paper/inputs.py
    - paper/verdicts.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    params:
    - cascade.readings
    outs:
    - data/results/cascade/claims.parquet
    - data/results/cascade/findings.parquet
    metrics:
    - data/claims/cascade.json:
        cache: false
  dispersal-figures:
    cmd: python -m pipelines paper.dispersal.beyond01 paper.dispersal.beyond02 paper.dispersal.fig01 paper.dispersal.fig02
      paper.dispersal.fig03 paper.dispersal.fig04 paper.dispersal.fig05 paper.dispersal.fig06 paper.dispersal.fig07
      paper.dispersal.fig08 paper.dispersal.fig09 paper.dispersal.fig10 paper.dispersal.fig11
    deps:
    - data/results/dispersal/allee.parquet
    - data/results/dispersal/extinctions.parquet
    - data/results/dispersal/flows.parquet
    - data/results/dispersal/invasion.parquet
    - data/results/dispersal/landscapes.parquet
    - data/results/dispersal/lumps.parquet
    - data/results/dispersal/persistence.parquet
    - data/results/dispersal/printed.parquet
    - data/results/dispersal/priority.parquet
    - data/results/dispersal/reversal.parquet
    - data/results/dispersal/sensitivity.parquet
    - data/results/dispersal/starts.parquet
    - data/results/dispersal/tradeoff.parquet
    - data/results/dispersal/trajectories.parquet
    - data/results/dispersal/zones.parquet
    - paper/__init__.py
    - paper/dispersal/__init__.py
    - paper/dispersal/beyond01.py
    - paper/dispersal/beyond02.py
    - paper/dispersal/common.py
    - paper/dispersal/fig01.py
    - paper/dispersal/fig02.py
    - paper/dispersal/fig03.py
    - paper/dispersal/fig04.py
    - paper/dispersal/fig05.py
    - paper/dispersal/fig06.py
    - paper/dispersal/fig07.py
    - paper/dispersal/fig08.py
    - paper/dispersal/fig09.py
    - paper/dispersal/fig10.py
    - paper/dispersal/fig11.py
    - paper/dispersal/measures.py
    - paper/figure.py
    - paper/grids.py
    - paper/inputs.py
    - paper/palette.py
    - paper/style.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/dispersal/beyond01.pdf
    - paper/figures/dispersal/beyond01.png
    - paper/figures/dispersal/beyond02.pdf
    - paper/figures/dispersal/beyond02.png
    - paper/figures/dispersal/fig01.pdf
    - paper/figures/dispersal/fig01.png
    - paper/figures/dispersal/fig02.pdf
    - paper/figures/dispersal/fig02.png
    - paper/figures/dispersal/fig03.pdf
    - paper/figures/dispersal/fig03.png
    - paper/figures/dispersal/fig04.pdf
    - paper/figures/dispersal/fig04.png
    - paper/figures/dispersal/fig05.pdf
    - paper/figures/dispersal/fig05.png
    - paper/figures/dispersal/fig06.pdf
    - paper/figures/dispersal/fig06.png
    - paper/figures/dispersal/fig07.pdf
    - paper/figures/dispersal/fig07.png
    - paper/figures/dispersal/fig08.pdf
    - paper/figures/dispersal/fig08.png
    - paper/figures/dispersal/fig09.pdf
    - paper/figures/dispersal/fig09.png
    - paper/figures/dispersal/fig10.pdf
    - paper/figures/dispersal/fig10.png
    - paper/figures/dispersal/fig11.pdf
    - paper/figures/dispersal/fig11.png
  dispersal-claims:
    cmd: python -m pipelines paper.dispersal.claims paper.dispersal.findings
    deps:
    - data/claims/revised.toml
    - data/results/dispersal/allee.parquet
    - data/results/dispersal/borderline.parquet
    - data/results/dispersal/explosions.parquet
    - data/results/dispersal/exponents.parquet
    - data/results/dispersal/extinctions.parquet
    - data/results/dispersal/horizons.parquet
    - data/results/dispersal/increments.parquet
    - data/results/dispersal/landscapes.parquet
    - data/results/dispersal/leads.parquet
    - data/results/dispersal/lifetimes.parquet
    - data/results/dispersal/lumps.parquet
    - data/results/dispersal/normalisation.parquet
    - data/results/dispersal/outcomes.parquet
    - data/results/dispersal/persistence.parquet
    - data/results/dispersal/printed.parquet
    - data/results/dispersal/priority.parquet
    - data/results/dispersal/reversal.parquet
    - data/results/dispersal/sensitivity.parquet
    - data/results/dispersal/solutions.parquet
    - data/results/dispersal/starts.parquet
    - data/results/dispersal/tradeoff.parquet
    - paper/__init__.py
    - paper/dispersal/__init__.py
    - paper/dispersal/allee.py
    - paper/dispersal/claims.py
    - paper/dispersal/deterministic.py
    - paper/dispersal/findings.py
    - paper/dispersal/landscapes.py
    - paper/dispersal/measures.py
    - paper/dispersal/priority.py
    - paper/dispersal/stability.py
    - paper/dispersal/theorems.py
    - paper/dispersal/tradeoff.py
    - paper/findings.py
    - paper/grids.py
    - paper/inputs.py
    - paper/verdicts.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    params:
    - dispersal.readings
    outs:
    - data/results/dispersal/claims.parquet
    - data/results/dispersal/findings.parquet
    metrics:
    - data/claims/dispersal.json:
        cache: false
  noise-figures:
    cmd: python -m pipelines paper.noise.beyond01 paper.noise.fig01 paper.noise.fig02 paper.noise.fig03
      paper.noise.fig04 paper.noise.fig05 paper.noise.fig06 paper.noise.fig07 paper.noise.fig08 paper.noise.fig09
      paper.noise.fig10
    deps:
    - data/results/noise/abundances.parquet
    - data/results/noise/decay.parquet
    - data/results/noise/distribution.parquet
    - data/results/noise/extinction.parquet
    - data/results/noise/fluctuations.parquet
    - data/results/noise/sweep.parquet
    - data/results/noise/theory.parquet
    - data/results/noise/trajectories.parquet
    - paper/__init__.py
    - paper/figure.py
    - paper/inputs.py
    - paper/noise/__init__.py
    - paper/noise/beyond01.py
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
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/noise/beyond01.pdf
    - paper/figures/noise/beyond01.png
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
  noise-claims:
    cmd: python -m pipelines paper.noise.claims paper.noise.findings
    deps:
    - data/claims/revised.toml
    - data/results/noise/abundances.parquet
    - data/results/noise/decay.parquet
    - data/results/noise/extinction.parquet
    - data/results/noise/fluctuations.parquet
    - data/results/noise/late_losses.parquet
    - data/results/noise/scaling.parquet
    - data/results/noise/splits.parquet
    - data/results/noise/sweep.parquet
    - paper/__init__.py
    - paper/findings.py
    - paper/inputs.py
    - paper/noise/__init__.py
    - paper/noise/baseline.py
    - paper/noise/claims.py
    - paper/noise/common.py
    - paper/noise/dispersion.py
    - paper/noise/findings.py
    - paper/noise/measures.py
    - paper/noise/series.py
    - paper/noise/trends.py
    - paper/noise/variability.py
    - paper/noise/victims.py
    - paper/palette.py
    - paper/style.py
    - paper/verdicts.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    params:
    - noise.readings
    outs:
    - data/results/noise/claims.parquet
    - data/results/noise/findings.parquet
    metrics:
    - data/claims/noise.json:
        cache: false
  report:
    cmd: python -m pipelines paper.report.build
    deps:
    - data/claims/assembly.json
    - data/claims/cascade.json
    - data/claims/dispersal.json
    - data/claims/errata.toml
    - data/claims/noise.json
    - data/claims/similarity.json
    - data/claims/synthesis.json
    - data/claims/withdrawn.toml
    - data/results/assembly/claims.parquet
    - data/results/assembly/findings.parquet
    - data/results/assembly/table01.parquet
    - data/results/cascade/claims.parquet
    - data/results/cascade/findings.parquet
    - data/results/dispersal/claims.parquet
    - data/results/dispersal/findings.parquet
    - data/results/noise/claims.parquet
    - data/results/noise/findings.parquet
    - data/results/similarity/claims.parquet
    - data/results/similarity/findings.parquet
    - data/results/synthesis/claims.parquet
    - data/results/synthesis/findings.parquet
    - paper/__init__.py
    - paper/assembly/conclusion.typ
    - paper/assembly/notes.typ
    - paper/captions.py
    - paper/cascade/conclusion.typ
    - paper/cascade/notes.typ
    - paper/dispersal/conclusion.typ
    - paper/dispersal/notes.typ
    - paper/errata.py
    - paper/figures/assembly/beyond01.pdf
    - paper/figures/assembly/fig01.pdf
    - paper/figures/assembly/fig02.pdf
    - paper/figures/assembly/fig03.pdf
    - paper/figures/assembly/fig04.pdf
    - paper/figures/assembly/fig05.pdf
    - paper/figures/assembly/fig06.pdf
    - paper/figures/assembly/fig07.pdf
    - paper/figures/assembly/fig08.pdf
    - paper/figures/cascade/beyond01.pdf
    - paper/figures/cascade/beyond02.pdf
    - paper/figures/cascade/fig01.pdf
    - paper/figures/cascade/fig02.pdf
    - paper/figures/cascade/fig03.pdf
    - paper/figures/cascade/fig04.pdf
    - paper/figures/cascade/fig05.pdf
    - paper/figures/cascade/fig06.pdf
    - paper/figures/cascade/fig07.pdf
    - paper/figures/dispersal/beyond01.pdf
    - paper/figures/dispersal/beyond02.pdf
    - paper/figures/dispersal/fig01.pdf
    - paper/figures/dispersal/fig02.pdf
    - paper/figures/dispersal/fig03.pdf
    - paper/figures/dispersal/fig04.pdf
    - paper/figures/dispersal/fig05.pdf
    - paper/figures/dispersal/fig06.pdf
    - paper/figures/dispersal/fig07.pdf
    - paper/figures/dispersal/fig08.pdf
    - paper/figures/dispersal/fig09.pdf
    - paper/figures/dispersal/fig10.pdf
    - paper/figures/dispersal/fig11.pdf
    - paper/figures/noise/beyond01.pdf
    - paper/figures/noise/fig01.pdf
    - paper/figures/noise/fig02.pdf
    - paper/figures/noise/fig03.pdf
    - paper/figures/noise/fig04.pdf
    - paper/figures/noise/fig05.pdf
    - paper/figures/noise/fig06.pdf
    - paper/figures/noise/fig07.pdf
    - paper/figures/noise/fig08.pdf
    - paper/figures/noise/fig09.pdf
    - paper/figures/noise/fig10.pdf
    - paper/figures/report/cover.pdf
    - paper/figures/similarity/beyond01.pdf
    - paper/figures/similarity/beyond02.pdf
    - paper/figures/similarity/fig01.pdf
    - paper/figures/similarity/fig02.pdf
    - paper/figures/similarity/fig03.pdf
    - paper/figures/similarity/fig04.pdf
    - paper/figures/similarity/fig05.pdf
    - paper/figures/similarity/fig06.pdf
    - paper/figures/synthesis/fig01.pdf
    - paper/figures/synthesis/fig02.pdf
    - paper/figures/synthesis/fig03.pdf
    - paper/figures/synthesis/fig04.pdf
    - paper/figures/synthesis/fig05.pdf
    - paper/figures/synthesis/fig06.pdf
    - paper/noise/conclusion.typ
    - paper/noise/notes.typ
    - paper/report/__init__.py
    - paper/report/appendix.typ
    - paper/report/build.py
    - paper/report/closing.typ
    - paper/report/errata.typ
    - paper/report/main.typ
    - paper/report/method.typ
    - paper/report/parts.typ
    - paper/report/references.yaml
    - paper/report/summary.typ
    - paper/report/values.typ
    - paper/similarity/conclusion.typ
    - paper/similarity/notes.typ
    - paper/studies.py
    - paper/synthesis/notes.typ
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    outs:
    - paper/report.pdf:
        cache: false
    - data/results/report/quoted.parquet
  report-figures:
    cmd: python -m pipelines paper.report.cover
    deps:
    - data/results/assembly/end_states.parquet
    - data/results/assembly/five_levels.parquet
    - data/results/assembly/thresholds.parquet
    - data/results/cascade/trio.parquet
    - data/results/dispersal/lumps.parquet
    - data/results/synthesis/patches.parquet
    - paper/__init__.py
    - paper/assembly/__init__.py
    - paper/assembly/common.py
    - paper/assembly/measures.py
    - paper/figure.py
    - paper/grids.py
    - paper/inputs.py
    - paper/palette.py
    - paper/report/__init__.py
    - paper/report/cover.py
    - paper/style.py
    - paper/synthesis/__init__.py
    - paper/synthesis/common.py
    - paper/synthesis/measures.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/report/cover.pdf
    - paper/figures/report/cover.png
  similarity-figures:
    cmd: python -m pipelines paper.similarity.beyond01 paper.similarity.beyond02 paper.similarity.fig01
      paper.similarity.fig02 paper.similarity.fig03 paper.similarity.fig04 paper.similarity.fig05 paper.similarity.fig06
    deps:
    - data/results/similarity/births.parquet
    - data/results/similarity/crossover.parquet
    - data/results/similarity/fast_loops.parquet
    - data/results/similarity/joint.parquet
    - data/results/similarity/limits.parquet
    - data/results/similarity/loops.parquet
    - data/results/similarity/marker.parquet
    - data/results/similarity/niches.parquet
    - data/results/similarity/onsets.parquet
    - data/results/similarity/pair.parquet
    - data/results/similarity/points.parquet
    - data/results/similarity/ramp.parquet
    - data/results/similarity/richness.parquet
    - data/results/similarity/robustness.parquet
    - data/results/similarity/slow_thresholds.parquet
    - data/results/similarity/snapshots.parquet
    - data/results/similarity/thresholds.parquet
    - paper/__init__.py
    - paper/cascade/__init__.py
    - paper/cascade/common.py
    - paper/cascade/measures.py
    - paper/figure.py
    - paper/grids.py
    - paper/inputs.py
    - paper/palette.py
    - paper/similarity/__init__.py
    - paper/similarity/beyond01.py
    - paper/similarity/beyond02.py
    - paper/similarity/fig01.py
    - paper/similarity/fig02.py
    - paper/similarity/fig03.py
    - paper/similarity/fig04.py
    - paper/similarity/fig05.py
    - paper/similarity/fig06.py
    - paper/similarity/measures.py
    - paper/style.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/similarity/beyond01.pdf
    - paper/figures/similarity/beyond01.png
    - paper/figures/similarity/beyond02.pdf
    - paper/figures/similarity/beyond02.png
    - paper/figures/similarity/fig01.pdf
    - paper/figures/similarity/fig01.png
    - paper/figures/similarity/fig02.pdf
    - paper/figures/similarity/fig02.png
    - paper/figures/similarity/fig03.pdf
    - paper/figures/similarity/fig03.png
    - paper/figures/similarity/fig04.pdf
    - paper/figures/similarity/fig04.png
    - paper/figures/similarity/fig05.pdf
    - paper/figures/similarity/fig05.png
    - paper/figures/similarity/fig06.pdf
    - paper/figures/similarity/fig06.png
  similarity-claims:
    cmd: python -m pipelines paper.similarity.claims paper.similarity.findings
    deps:
    - data/claims/revised.toml
    - data/results/similarity/capacities.parquet
    - data/results/similarity/crossover.parquet
    - data/results/similarity/fast_loops.parquet
    - data/results/similarity/held.parquet
    - data/results/similarity/joint.parquet
    - data/results/similarity/limits.parquet
    - data/results/similarity/loops.parquet
    - data/results/similarity/marker.parquet
    - data/results/similarity/onsets.parquet
    - data/results/similarity/pair.parquet
    - data/results/similarity/points.parquet
    - data/results/similarity/richness.parquet
    - data/results/similarity/robustness.parquet
    - data/results/similarity/slow_thresholds.parquet
    - data/results/similarity/steps.parquet
    - data/results/similarity/thresholds.parquet
    - paper/__init__.py
    - paper/cascade/__init__.py
    - paper/cascade/measures.py
    - paper/findings.py
    - paper/grids.py
    - paper/inputs.py
    - paper/similarity/__init__.py
    - paper/similarity/claims.py
    - paper/similarity/findings.py
    - paper/similarity/measures.py
    - paper/similarity/pair_claims.py
    - paper/similarity/pool_claims.py
    - paper/similarity/recovery_claims.py
    - paper/similarity/scaling_claims.py
    - paper/verdicts.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    params:
    - similarity.readings
    outs:
    - data/results/similarity/claims.parquet
    - data/results/similarity/findings.parquet
    metrics:
    - data/claims/similarity.json:
        cache: false
  synthesis-claims:
    cmd: python -m pipelines paper.synthesis.claims paper.synthesis.findings
    deps:
    - data/claims/revised.toml
    - data/results/noise/extinction.parquet
    - data/results/synthesis/chain.parquet
    - data/results/synthesis/coexistence.parquet
    - data/results/synthesis/hump.parquet
    - data/results/synthesis/instability.parquet
    - data/results/synthesis/losses.parquet
    - data/results/synthesis/patches.parquet
    - data/results/synthesis/thresholds.parquet
    - data/results/synthesis/uneven.parquet
    - data/results/synthesis/webs.parquet
    - paper/__init__.py
    - paper/findings.py
    - paper/inputs.py
    - paper/synthesis/__init__.py
    - paper/synthesis/claims.py
    - paper/synthesis/competitors.py
    - paper/synthesis/erosion.py
    - paper/synthesis/findings.py
    - paper/synthesis/hypotheses.py
    - paper/synthesis/measures.py
    - paper/synthesis/space.py
    - paper/synthesis/theory.py
    - paper/verdicts.py
    - paper/wording.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/checks.py
    - src/gause/study/claims.py
    - src/gause/study/readings.py
    - src/gause/study/recipe.py
    params:
    - synthesis.readings
    outs:
    - data/results/synthesis/claims.parquet
    - data/results/synthesis/findings.parquet
    metrics:
    - data/claims/synthesis.json:
        cache: false
  synthesis-figures:
    cmd: python -m pipelines paper.synthesis.fig01 paper.synthesis.fig02 paper.synthesis.fig03 paper.synthesis.fig04
      paper.synthesis.fig05 paper.synthesis.fig06
    deps:
    - data/results/noise/extinction.parquet
    - data/results/synthesis/chain.parquet
    - data/results/synthesis/coexistence.parquet
    - data/results/synthesis/hump.parquet
    - data/results/synthesis/instability.parquet
    - data/results/synthesis/patches.parquet
    - data/results/synthesis/thresholds.parquet
    - data/results/synthesis/uneven.parquet
    - data/results/synthesis/webs.parquet
    - paper/__init__.py
    - paper/figure.py
    - paper/inputs.py
    - paper/noise/__init__.py
    - paper/noise/measures.py
    - paper/palette.py
    - paper/style.py
    - paper/synthesis/__init__.py
    - paper/synthesis/common.py
    - paper/synthesis/fig01.py
    - paper/synthesis/fig02.py
    - paper/synthesis/fig03.py
    - paper/synthesis/fig04.py
    - paper/synthesis/fig05.py
    - paper/synthesis/fig06.py
    - paper/synthesis/measures.py
    - src/gause/__init__.py
    - src/gause/core
    - src/gause/source
    - src/gause/study/__init__.py
    - src/gause/study/recipe.py
    outs:
    - paper/figures/synthesis/fig01.pdf
    - paper/figures/synthesis/fig01.png
    - paper/figures/synthesis/fig02.pdf
    - paper/figures/synthesis/fig02.png
    - paper/figures/synthesis/fig03.pdf
    - paper/figures/synthesis/fig03.png
    - paper/figures/synthesis/fig04.pdf
    - paper/figures/synthesis/fig04.png
    - paper/figures/synthesis/fig05.pdf
    - paper/figures/synthesis/fig05.png
    - paper/figures/synthesis/fig06.pdf
    - paper/figures/synthesis/fig06.png
