#!/usr/bin/env bash
# Trains the default binarizer: binarize.sh DATA OUTPUT. Running it again resumes.
set -euo pipefail

sets="$1/binarization/train"
train() {
    # The DIBCO sets are named twice, so they are drawn twice as often: their ground truth is the most careful.
    ocrd-saebin train binarizer "$sets" "$sets"/{dibco2009,hdibco2010,dibco2011,hdibco2012,dibco2013,hdibco2014} \
        --patience 20 --seed 0 --threads "${THREADS:-0}" --resume "$@"
}

train -o "$2.base" --augmentation damage --max-steps 17000 --learning-rate 0.003
# Then it learns to keep printed rules, which the validation pages do not show.
train -o "$2" --keep-last --from "$2.base" --augmentation damage+rules --max-steps 1400 --learning-rate 0.0004
