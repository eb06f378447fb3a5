"""Speed against other simulators and plain baselines. Run with `make benchmarks`."""
