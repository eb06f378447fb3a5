"""One module for each question. The command and the workbench offer every module found here."""
