#!/usr/bin/env bash
# Trains the default binarizer: binarize.sh DATA OUTPUT. Running it again resumes.
set -euo pipefail

sets="$1/binarization/train"
# The DIBCO sets are named twice, so they are drawn twice as often: their ground truth is the most careful.
exec ocrd-saebin train binarizer "$sets" "$sets"/{dibco2009,hdibco2010,dibco2011,hdibco2012,dibco2013,hdibco2014} -o "$2" \
    --max-steps 17000 --learning-rate 0.003 --patience 20 --seed 0 --threads "${THREADS:-0}" --resume
