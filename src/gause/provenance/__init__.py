"""Where each result came from: stamps, audits and claims."""
