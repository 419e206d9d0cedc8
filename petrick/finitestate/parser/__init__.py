"""The minimally augmented finite parser of sections 3 to 5."""
