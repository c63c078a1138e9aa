"""The benchmark: workloads, their twins, and the runner behind scripts/bench."""
