"""The `gause` command."""
