#!/usr/bin/env bash
# Trains the default binarizer: binarize.sh DATA OUTPUT. Running it again resumes.
set -euo pipefail

sets="$1/binarization/train"
# Each time that the DIBCO sets are named, they are drawn more often: their ground truth is the most careful.
dibco=("$sets"/{dibco2009,hdibco2010,dibco2011,hdibco2012,dibco2013,hdibco2014})
train() {
    ocrd-saebin train binarizer "$sets" "${dibco[@]}" --patience 20 --seed 0 --threads "${THREADS:-0}" --resume "$@"
}

train -o "$2.base" --loss cross-entropy+f-measure --augmentation damage --max-steps 17000 --learning-rate 0.003
# The later stages teach what the validation pages hardly show: printed rules, then pale writing.
train -o "$2.rules" --keep-last --from "$2.base" \
    --loss cross-entropy+f-measure --augmentation damage+rules --max-steps 1400 --learning-rate 0.0004
train -o "$2" --keep-last --from "$2.rules" "${dibco[@]}" "${dibco[@]}" "${dibco[@]}" --set window=224 --batch-size 6 \
    --loss balanced --augmentation damage+rules+pale --max-steps 19000 --learning-rate 0.002
