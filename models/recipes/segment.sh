#!/usr/bin/env bash
# Trains a segmenter like the default, from random weights: segment.sh DATA OUTPUT. Running it again resumes.
#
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
mkdir -p "$work/aside/slanted"
for labels in $(find "$(realpath "$pages/slanted")" -name '*.xml' | sort | sed -n '3~7p'); do
    ln -sf "${labels%.xml}".* "$work/aside/slanted"
done

learned() { books "$@" | grep -viE "/($aside${unmarked:-})[^/]*$"; }
mapfile -t hosts < <(learned "$pages"/{arabic,handwriting,manuscript,print,typed})
PYTHONPATH=$recipes:${PYTHONPATH:-} python -m extra_pages "$work" "$pages" "${hosts[@]}"

# The three networks learn from different pages, so each has a run of its own, which hands its model on to the next.
start=()
train() { # NETWORK STEPS FOLDER...: each time that a folder is named, its books are drawn more often
    local network=$1 steps=$2 training validation
    shift 2
    mapfile -t training < <(learned "$@")
    mapfile -t validation < <(books "$@" | uniq | grep -iE "/($aside)[^/]*$" | sed 's/^/--validation=/')
    ocrd-saebin train segmenter "${training[@]}" "${validation[@]}" --validation "$work/aside/slanted" \
        -o "$work/$network.safetensors" --only "$network" "${start[@]}" \
        --learning-rate 0.003 --max-steps "${STEPS:-$steps}" "${common[@]}"
    start=(--from "$work/$network.safetensors")
}

prose=("$pages"/{handwriting,manuscript,print} "$pages"/typed{,} "$pages"/{newspaper,typescript}{,,})
all=("${prose[@]}" "$pages"/register{,,,,,} "$pages"/table{,} "$pages"/arabic{,,,} "$pages"/slanted{,,}{,,,} "$work/pages")

train classes 30000 "${all[@]}" "$framed"{,,,,,} "$work"/{leaves,ornaments}
train lines 83000 "${all[@]}" "$pages"/{handwriting,arabic} "$work"/{leaves,ornaments,listings,grafts,grounds}
unmarked='|20130043_87' # This typed catalogue is left out, like `register`, since its tables are not marked as such.
train tables 12000 "${prose[@]}" "$pages"/{arabic,slanted} "$pages"/table{,,,,} "$work"/{pages,listings,registers}
cp "$work/tables.safetensors" "$output"
