"""PAGE, ALTO and METS, and finding ground truth."""
