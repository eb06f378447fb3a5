"""Which of Gause's source files this process runs, and their hashes."""
