"""What a user can ask of a scenario. The command line and the Python API share these."""
