"""Restrictions executed on parts of trees, and so eliminated (Salkoff and Sager 1967)."""
