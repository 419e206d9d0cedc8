"""Analysis: undoing the cycle on all candidate strings at once, and verifying what is found."""
