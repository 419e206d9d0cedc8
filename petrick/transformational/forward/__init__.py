"""Synthesis: matching, conditions, rewriting and the cycle."""
