"""The workbench for transformational grammars."""
