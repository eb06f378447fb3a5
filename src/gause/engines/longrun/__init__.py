"""Where the ODE goes in the long run, and on what grounds. `gause.engines.equilibria` asks here."""
