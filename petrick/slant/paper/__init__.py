"""Karlgren's own method, which `--trace` shows."""
