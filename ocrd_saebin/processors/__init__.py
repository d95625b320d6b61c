"""The OCR-D adapters."""
