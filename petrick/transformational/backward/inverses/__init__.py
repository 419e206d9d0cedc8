"""Inverse transformations: deriving them, fitting them to the cover, and applying them."""
