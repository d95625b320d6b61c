#!/usr/bin/env bash
# Trains the default segmenter: segment.sh DATA OUTPUT. Running it again resumes.
set -euo pipefail

# Pages of these books are in DATA/ocr, which is for reporting only.
reported='^(ayrmthes|buchdas|clauren|durrgeda|ferrepit|goskeinf|helfkurt|herder|herrkurt)_'
books=()
while IFS= read -r book; do
    books+=("$1/segmentation/train/$book")
done < <(LC_ALL=C ls "$1/segmentation/train" | grep -viE "$reported")

exec ocrd-saebin train segmenter "${books[@]}" -o "$2" \
    --max-steps 4800 --patience 20 --seed 0 --threads "${THREADS:-0}" --resume
