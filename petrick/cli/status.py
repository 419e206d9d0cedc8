"""The exit statuses, from best to worst."""

SUCCESS, NO_ANALYSIS, BAD_INPUT, LIMIT_REACHED = 0, 1, 2, 3
