"""Internal: the command line and the REPL. They translate arguments and print."""
