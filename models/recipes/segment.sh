#!/usr/bin/env bash
# Trains a segmenter like the default, in one run: segment.sh DATA OUTPUT [OPTION...]. Running it again resumes.
#
# With a GPU it begins with random weights. Without one it begins with the model FROM, by default the bundled one.
# DATA and PAGES hold what `make data` builds, and the made-up pages need the fonts of `make deps-fonts`.
set -euo pipefail
recipes=$(dirname "$0")
source "$recipes/common.sh"
framed=$1/segmentation/train output=$2 work=$2.work

# Set aside, to validate the networks and to tune the geometry:
aside='aepidisp_|baurodwe_|biedbern_|cingdei_|dalarie_|ejngerez_|goclprop_|cccc-mss-165|bnf-esp-368|bnf-fr-1881'
aside+='|bnf-it-1534|bnf-lat-17903|bnf-reserve-8-ya3-27.*34|bpt6k1512176r|bpt6k724151|btv1b8610802d|hilbert_'
aside+='|bnf-ms-3160|bnf-fran.*ais-3816|bnf-naf-1992|manuscrit-verne|bnf-fr-6447|bnf-lat-8001|12148-btv1b10581912k'
aside+='|columbia_ms_or_150|leipzig_vollers_778|sbzb_diez_a_quart_95|sbb_sprenger_275'
aside+='|(typeset-)?(Aidenbach|Feichten|Grafenau|Hutthurm|Lalling|Pleinting|Rossbach|Tittling|Winzer)'
aside+='|(digital-table-(4|14|24)|scanned-table-(3|11)|typeset-[a-z-]*-3)$'
mkdir -p "$work/aside/slanted"
for labels in $(find "$(realpath "$pages/slanted")" -name '*.xml' | sort | sed -n '3~7p'); do
    ln -sf "${labels%.xml}".* "$work/aside/slanted"
done

learned() { books "$@" | grep -viE "/($aside)[^/]*$"; }
mapfile -t hosts < <(learned "$pages"/{arabic,handwriting,manuscript,print,typed})
PYTHONPATH=$recipes:${PYTHONPATH:-} python -m extra_pages "$work" "$pages" "${hosts[@]}"

# The mix: how often each folder is named, and so its books are drawn. Those in $framed teach only the overview.
folders=() training=()
mix() { # TIMES FOLDER...
    folders+=("${@:2}")
    for _ in $(seq "$1"); do mapfile -t -O ${#training[@]} training < <(learned "${@:2}"); done
}
mix 1 "$work"/{grafts,listings,registers,reprints}
mix 2 "$work"/{grounds,leaves,ornaments,pages,tables}
mix 3 "$pages"/manuscript "$work"/{plain,reports,right-to-left}
mix 4 "$pages"/{handwriting,print} "$work"/newspapers
mix 5 "$pages"/typed "$work"/figures
mix 9 "$pages"/{newspaper,typescript} "$work"/forms
mix 14 "$pages"/{register,table}
mix 22 "$pages"/arabic "$framed"
mix 32 "$pages"/slanted
mapfile -t validation < <(books "${folders[@]}" | grep -iE "/($aside)[^/]*$" | sed 's/^/--validation=/')
unmarked=()
for book in "$pages"/register/* "$pages"/typescript/20130043_87*; do unmarked+=("--unmarked-tables=${book##*/}"); done

start=(--learning-rate 0.003 --max-steps "${STEPS:-200000}")
from_random_weights || start=(--from "${FROM:-default}" --learning-rate 0.001 --max-steps "${STEPS:-44000}")
ocrd-saebin train segmenter "${training[@]}" "${validation[@]}" --validation "$work/aside/slanted" "${unmarked[@]}" \
    -o "$output" --validations 4 "${start[@]}" "${common[@]}" "${@:3}"
