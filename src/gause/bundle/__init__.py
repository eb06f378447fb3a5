"""What the package carries besides code: the examples, and the whole compendium."""
