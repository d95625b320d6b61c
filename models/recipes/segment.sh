#!/usr/bin/env bash
# Trains the default segmenter: segment.sh DATA OUTPUT [PART...]. Running it again resumes.
#
# DATA and PAGES hold what `make data` builds, and the made-up pages need the fonts of `make deps-fonts`.
# The PARTs are its three networks, which share no weights. Once the first has begun, the others can run beside it.
set -euo pipefail
recipes=$(dirname "$0")
source "$recipes/common.sh"
framed=$1/segmentation/train output=$2 work=$2.work
shift 2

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

train() { # PART STEPS LEARNING_RATE FOLDER...: each time that a folder is named, its books are drawn more often
    local part=$1 steps=$2 rate=$3 training validation
    shift 3
    mapfile -t training < <(books "$@" | grep -viE "/($aside${unmarked:-})[^/]*$")
    mapfile -t validation < <(books "$@" | uniq | grep -iE "/($aside)[^/]*$" | sed 's/^/--validation=/')
    ocrd-saebin train segmenter "${training[@]}" "${validation[@]}" --validation "$work/aside/slanted" \
        -o "$work/$part.safetensors" --architecture page-layout --from "$work/released.safetensors" --only "$part" \
        --learning-rate "$rate" --max-steps "${STEPS:-$steps}" "${common[@]}"
}

prose=("$pages"/{handwriting,manuscript,print} "$pages"/typed{,} "$pages"/{newspaper,typescript}{,,})
all=("${prose[@]}" "$pages"/register{,,,,,} "$pages"/table{,} "$pages"/arabic{,,,} "$pages"/slanted{,,}{,,,} "$work/pages")
lines() { train lines 28000 0.002 "${all[@]}"; }
classes() { train classes 6000 0.002 "${all[@]}" "$framed"{,,,,}; }
tables() { # `register` and one typed catalogue are left out, since their tables are not marked as such
    local unmarked='|20130043_87'
    train tables 12000 0.003 "${prose[@]}" "$pages"/{arabic,slanted} "$pages"/table{,,,,} "$work"/{pages,listings,registers}
}

[ -e "$work/released.safetensors" ] || released 2867f0e segment "$work/released.safetensors"
PYTHONPATH=$recipes:${PYTHONPATH:-} python -m typeset "$pages/table-labels" "$work"
for part in ${@:-lines classes tables}; do
    [ -e "$work/$part.done" ] || $part
    touch "$work/$part.done"
done
[ $# -gt 0 ] || python "$recipes/join.py" "$work" "$output"
