"""The static site: the dashboard's pages as plain files, a simulator, and the manual."""
