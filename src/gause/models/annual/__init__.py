"""Annual plants with a seed bank (Levine & HilleRisLambers 2009), in years and seeds."""
