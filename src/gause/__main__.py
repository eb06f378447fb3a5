"""`python -m gause` is the `gause` command."""

from gause.cli.main import main

main()
