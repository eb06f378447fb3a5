"""What the audit page, and every page's warning of stale results, are made of."""
