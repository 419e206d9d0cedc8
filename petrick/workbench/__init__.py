"""Internal: what is the same for every kind of grammar: suites, baselines, reports and tools."""
