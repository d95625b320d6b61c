#!/usr/bin/env bash
# Trains the default binarizer: binarize.sh DATA OUTPUT. Running it again resumes.
#
# DATA and PAGES hold what `make data` builds. The type that is set in training needs the fonts of `make deps-fonts`.
set -euo pipefail
source "$(dirname "$0")/common.sh"
sets=$(realpath "$1/binarization/train") output=$2 work=$2.work

# Each time that a set is named, it is drawn more often. DIBCO's ground truth is the most careful.
dibco=("$sets"/{dibco2009,hdibco2010,dibco2011,hdibco2012,dibco2013,hdibco2014})
painted=("$sets" "$sets/bleedthrough" "${dibco[@]}" "${dibco[@]}" "${dibco[@]}" "${dibco[@]}")

# Set aside: these painted pages, both sides of a leaf together, and every tenth book.
bleeding=(bleedthrough/0{08,09,10,11,12,13} dibco2011/{HW1,PR2} dibco2013/{PR01,PR06} hdibco2012/H06
    monkcuper/Cuper-0{02,15} nabuco/2_007)
others=(dibco2009/H03 dibco2011/HW5 dibco2013/HW01 hdibco2012/H12 nabuco/1_004 phibd2012/Persian05 smadi/H07)
mkdir -p "$work/aside"/{images,gt}
for page in "${bleeding[@]}" "${others[@]}"; do
    ln -sf "$sets/${page/\//\/images\/}.jpg" "$work/aside/images/${page/\//-}.jpg"
    ln -sf "$sets/${page/\//\/gt\/}.png" "$work/aside/gt/${page/\//-}.png"
done
lined=("$pages"/{arabic,handwriting,manuscript,newspaper,print,register,table,typed,typescript})
mapfile -t training < <(books "${lined[@]}" | sed '5~10d')
mapfile -t validation < <(books "${lined[@]}" | sed -n '5~10s/^/--validation=/p')

# These two err in different places: the first erases pale writing, and the second keeps bleed-through.
teachers=(--teacher "$work/erasing.safetensors" --teacher "$work/keeping.safetensors")
released 2867f0e binarize "$work/keeping.safetensors"
if [ ! -e "$work/erasing.safetensors" ]; then # one step of training gives it the scales for 8 bits, to label faster
    released 7e6c01f binarize "$work/floats.safetensors"
    ocrd-saebin train binarizer "$sets"/dibco2013 --from "$work/floats.safetensors" -o "$work/scaled.safetensors" \
        --learning-rate 1e-9 --max-steps 1
    mv "$work"/{scaled,erasing}.safetensors
fi

round() { # NAME START SEED STEPS LEARNING_RATE AUGMENTATION: each takes other pages with lines, and ends in a model
    [ -e "$work/$1.done" ] || ocrd-saebin train binarizer "${painted[@]}" "${training[@]}" \
        --validation "$work/aside" "${validation[@]}" "${teachers[@]}" --architecture compact-deep --set window=256 \
        -o "$work/$1.safetensors" --from "$work/$2.safetensors" --seed "$3" --max-steps "${STEPS:-$4}" \
        --learning-rate "$5" --augmentation "$6" "${common[@]}"
    touch "$work/$1.done"
}
round first keeping 0 18000 0.002 everything
round second first 1 16000 0.0015 everything
round third second 2 70000 0.0015 everything+lettering
round fourth third 3 20000 0.0008 everything+scripts
cp "$work/fourth.safetensors" "$output"
