"""A slow forward generator that shares no code with the product. The tests' expected values."""

from tests.brute_force.language import BruteForce, TooBig

__all__ = ["BruteForce", "TooBig"]
