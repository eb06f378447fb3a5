"""Where each result came from: stamps, seals, audits and rebuilds."""
