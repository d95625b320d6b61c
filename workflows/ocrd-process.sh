#!/usr/bin/env bash
# From scans to ALTO with words. Run it in a workspace that has the file group OCR-D-IMG.
set -euo pipefail

ocrd process \
    "saebin-binarize -I OCR-D-IMG -O OCR-D-BIN" \
    "saebin-segment -I OCR-D-BIN -O OCR-D-SEG" \
    "tesserocr-segment-line -I OCR-D-SEG -O OCR-D-LINE -P overwrite_lines false" \
    "tesserocr-recognize -I OCR-D-LINE -O OCR-D-OCR -P model frk -P segmentation_level word -P textequiv_level word" \
    "page2alto-transform -I OCR-D-OCR -O OCR-D-ALTO -P region_order reading-order"
