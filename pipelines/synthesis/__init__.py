"""Our own study, which joins the forces of the five papers."""
