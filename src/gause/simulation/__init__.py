"""The one interface between questions and models, and the running of ensembles through it."""
