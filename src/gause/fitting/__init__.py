"""Bayesian inference of a Lotka–Volterra community from counts over time. See docs/fit.md.

design, units          the counts with what was done to them, and their natural scales
program                each series as a list of operations, for the kernels
kalman, adjoint        the likelihood by an extended Kalman filter, and its gradient
information            its Gauss–Newton matrix
posterior, mode, hmc   priors, the posterior's peak, and Hamiltonian Monte Carlo from there
inference              all of those in turn
convergence, free_runs, weak_entries   reasons not to trust the result
"""
