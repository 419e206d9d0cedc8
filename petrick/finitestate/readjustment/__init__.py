"""The readjustment rules of sections 6 and 7."""
