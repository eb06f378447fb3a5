"""What a study declares: recipes for its outputs, and the claims that it judges."""
