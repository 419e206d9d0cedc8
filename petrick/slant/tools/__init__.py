"""The workbench for slant grammars."""
