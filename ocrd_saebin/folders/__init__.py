"""From folders of scans to folders of results: finding scans, and naming, keeping and reusing what is made of them."""

# Files that tell a later run that their folder's pictures are no scans.
DEMO_MARKER, REPORT_MARKER = ".ocrd-saebin-demo", ".ocrd-saebin-report"
