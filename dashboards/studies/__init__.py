"""What the pages of the five studies share."""
