"""Reading the values of a deck's constants. Every mistake is reported with its place."""
