"""Scans in PDF files. PDFium draws the pages, and qpdf reads from the file what PDFium does not tell, and writes."""
