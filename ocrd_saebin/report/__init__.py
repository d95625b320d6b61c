"""A static site for reviewing the results in a workspace or in output folders."""
