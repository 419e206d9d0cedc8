"""The candidate strings as word graphs, and the parser that finds their constituents."""
