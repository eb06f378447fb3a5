"""The machinery behind the verbs: their subjects, replicates, workload and results."""
