"""The workbench for string grammars."""
