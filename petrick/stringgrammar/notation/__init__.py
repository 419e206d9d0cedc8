"""Reading the definitions and the dictionary of a .bnf file."""
