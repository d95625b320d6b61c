#!/usr/bin/env bash
# Trains a binarizer like the default, from random weights: binarize.sh DATA OUTPUT. Running it again resumes.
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

# The bundled binarizer makes the weak labels. A batch of 22 has one window of the rarest kind in the mix, on average.
ocrd-saebin train binarizer "${painted[@]}" "${training[@]}" --validation "$work/aside" "${validation[@]}" \
    -o "$output" --batch-size 22 --max-steps "${STEPS:-60000}" "${common[@]}"
