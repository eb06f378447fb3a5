"""Where tasks run, on threads or a cluster, and how their progress is shown."""
