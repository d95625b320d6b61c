#!/usr/bin/env bash
# From scans to text. Run it in a workspace that has the file group OCR-D-IMG.
set -euo pipefail

ocrd process \
    "saebin-binarize -I OCR-D-IMG -O OCR-D-BIN" \
    "saebin-segment -I OCR-D-BIN -O OCR-D-SEG" \
    "tesserocr-recognize -I OCR-D-SEG -O OCR-D-OCR -P model frk -P segmentation_level none -P textequiv_level line"
