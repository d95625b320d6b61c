#!/usr/bin/env bash
# Trains the default binarizer: binarize.sh DATA OUTPUT. Running it again resumes.
#
# PAGES holds what `make data` gets. The type that is set in training needs Debian's fonts-blankenburg,
# fonts-dejavu-core, fonts-noto-core and fonts-urw-base35.
set -euo pipefail
export LC_ALL=C
sets=$(realpath "$1/binarization/train") pages=${PAGES:-data/pages} output=$2

# Each time that the DIBCO sets are named, they are drawn more often: their ground truth is the most careful.
dibco=("$sets"/{dibco2009,hdibco2010,dibco2011,hdibco2012,dibco2013,hdibco2014})
more_dibco=("${dibco[@]}" "${dibco[@]}" "${dibco[@]}")

# Set aside in all stages: these painted pages, and every tenth book.
mkdir -p "$output.aside"/{images,gt}
for page in bleedthrough/{000,012,024} dibco2009/H03 dibco2011/HW5 dibco2013/{HW01,PR06} hdibco2010/H10 \
    hdibco2012/H12 hdibco2014/H10 monkcuper/Cuper-016 nabuco/{1_004,2_003} phibd2012/Persian05 smadi/H07; do
    ln -sf "$sets/${page/\//\/images\/}.jpg" "$output.aside/images/${page/\//-}.jpg"
    ln -sf "$sets/${page/\//\/gt\/}.png" "$output.aside/gt/${page/\//-}.png"
done
books() { # without one whose labels were drawn on other scans
    find "$pages" -mindepth 2 -maxdepth 2 -type d ! -name LaurentianusPluteus39.34 | sort
}
mapfile -t training < <(books | sed '5~10d')
mapfile -t validation < <(books | sed -n '5~10s/^/--validation=/p')

train() {
    ocrd-saebin train binarizer "$sets" "${dibco[@]}" --validation "$output.aside" \
        --patience 20 --threads "${THREADS:-0}" --resume "$@"
}

# On painted pages: damage, then printed rules, then pale writing.
train -o "$output.base" --loss cross-entropy+f-measure --augmentation damage --max-steps 17000 --learning-rate 0.003
train -o "$output.rules" --keep-last --from "$output.base" \
    --loss cross-entropy+f-measure --augmentation damage+rules --max-steps 1400 --learning-rate 0.0004
train -o "$output.pale" --keep-last --from "$output.rules" "${more_dibco[@]}" --set window=224 --batch-size 6 \
    --loss balanced --augmentation damage+rules+pale --max-steps 19000 --learning-rate 0.002

# With weak labels too. There is one round only: a teacher that keeps what is in doubt hands on bleed-through.
train -o "$output" --keep-last --from "$output.pale" "${more_dibco[@]}" "${training[@]}" "${validation[@]}" \
    --batch-size 6 --max-steps 46500 --learning-rate 0.0018
