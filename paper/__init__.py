"""The figures and claims of each study: tables in, no simulation."""
