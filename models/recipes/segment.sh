#!/usr/bin/env bash
# Trains the default segmenter: segment.sh DATA OUTPUT. Running it again resumes.
#
# PAGES holds the pages of DATA/pages/train.tsv as KIND/BOOK/. FONTS holds the fonts of Debian's fonts-blankenburg,
# fonts-ebgaramond, fonts-hosny-amiri, fonts-noto-core, fonts-sil-scheherazade and fonts-urw-base35.
set -euo pipefail
export LC_ALL=C
data=$1 output=$2
pages=${PAGES:-data/pages}
fonts=${FONTS:-/usr/share/fonts}
work=${WORK:-$output.work}
common=(--patience 20 --seed 0 --threads "${THREADS:-0}" --resume)

# Pages of these books are in DATA/ocr, which is for reporting only.
reported='ayrmthes_|buchdas_|clauren_|durrgeda_|ferrepit_|goskeinf_|helfkurt_|herder_|herrkurt_'
# These are set aside: some choose the weights, and all served to tune the geometry.
validating='aepidisp_|baurodwe_|biedbern_|cingdei_|dalarie_|ejngerez_|goclprop_|cccc-mss-165|bnf-esp-368|bnf-fr-1881'
validating+='|bnf-it-1534|bnf-lat-17903|bnf-reserve-8-ya3-27.*34|bpt6k1512176r|bpt6k724151|btv1b8610802d|hilbert_'
tuning='bnf-ms-3160|bnf-fran.*ais-3816|bnf-naf-1992|manuscrit-verne|bnf-fr-6447|bnf-lat-8001|12148-btv1b10581912k'
misfit='laurentianuspluteus39.34' # its labels were drawn on other scans

books() { find "$@" -mindepth 1 -maxdepth 1 -type d | sort; }
mkdir -p "$work"

# 1. The four classes, on the pages that have a border.
if [ ! -e "$work/classes.done" ]; then
    mapfile -t framed < <(books "$data/segmentation/train" | grep -viE "/($reported)[^/]*$")
    ocrd-saebin train segmenter "${framed[@]}" -o "$work/classes.safetensors" --architecture page-cae \
        --max-steps 4800 "${common[@]}"
    touch "$work/classes.done"
fi

# 2. Made-up pages.
if [ ! -e "$work/typeset.done" ]; then
    python "$(dirname "$0")/typeset.py" "$fonts" "$work/typeset"
    touch "$work/typeset.done"
fi

# 3. Lines, types and classes on all pages. A kind with few books is given several times, and drawn that much more.
kinds=("$pages"/{handwriting,manuscript,print} "$pages"/typed{,} "$pages"/{newspaper,typescript}{,,} "$pages"/register{,,,,,,})
mapfile -t training < <(books "${kinds[@]}" "$data"/segmentation/train{,} "$work/typeset" |
    grep -viE "/($reported|$validating|$tuning|$misfit)[^/]*$")
mapfile -t validation < <(books "$pages/typed" "$data/segmentation/train" | grep -iE "/($validating)[^/]*$" |
    sed 's/^/--validation=/')
exec ocrd-saebin train segmenter "${training[@]}" "${validation[@]}" -o "$output" --architecture page-lines \
    --from "$work/classes.safetensors" --learning-rate 0.003 --max-steps "${STEPS:-23000}" --keep-last "${common[@]}"
