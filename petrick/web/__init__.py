"""Internal: the workbench in the browser. It translates between the page and the library."""
