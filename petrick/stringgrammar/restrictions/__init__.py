"""Sager's Restriction Language: reading it, and executing it on a tree."""
