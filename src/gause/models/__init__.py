"""Each model's equations, theory and observables. They know nothing of files or workers."""
