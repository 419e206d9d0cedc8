"""Langendoen (1975): the minimally augmented finite parser, and readjustment rules."""
