"""A model with its start, as a TOML file or as keyword arguments. One module a model."""
