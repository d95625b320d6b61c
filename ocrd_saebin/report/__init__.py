"""A static site for reviewing the results in a workspace or in output folders."""

REPORT_MARKER = ".ocrd-saebin-report"  # tells a later run that the folder's pictures are no scans
