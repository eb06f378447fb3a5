"""What a question returns, and how that is worded, saved and reported."""
