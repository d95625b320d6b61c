#!/usr/bin/env bash
# Trains the default segmenter: segment.sh DATA OUTPUT [PART...]. Running it again resumes.
#
# DATA and PAGES hold what `make data` builds, and the made-up pages need the fonts of `make deps-fonts`.
# Its three networks share no weights, so the PARTs of one round can run side by side, once the first has begun.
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

train() { # NETWORK STEPS LEARNING_RATE FOLDER...: each time that a folder is named, its books are drawn more often
    local network=$1 steps=$2 rate=$3 training validation
    shift 3
    mapfile -t training < <(learned "$@")
    mapfile -t validation < <(books "$@" | uniq | grep -iE "/($aside)[^/]*$" | sed 's/^/--validation=/')
    ocrd-saebin train segmenter "${training[@]}" "${validation[@]}" --validation "$work/aside/slanted" \
        -o "$work/$round/$network.safetensors" --architecture page-layout --only "$network" \
        --from "$work/$((round - 1)).safetensors" --seed $((round - 1)) \
        --learning-rate "$rate" --max-steps "${STEPS:-$steps}" "${common[@]}"
}
learned() { books "$@" | grep -viE "/($aside${unmarked:-})[^/]*$"; }

prose=("$pages"/{handwriting,manuscript,print} "$pages"/typed{,} "$pages"/{newspaper,typescript}{,,})
all=("${prose[@]}" "$pages"/register{,,,,,} "$pages"/table{,} "$pages"/arabic{,,,} "$pages"/slanted{,,}{,,,} "$work/pages")

# The first round grows the release's segmenter into one for all directions and for tables.
lines-1() { train lines 28000 0.002 "${all[@]}"; }
classes-1() { train classes 6000 0.002 "${all[@]}" "$framed"{,,,,}; }
tables-1() { # `register` and one typed catalogue are left out, since their tables are not marked as such
    local unmarked='|20130043_87'
    train tables 12000 0.003 "${prose[@]}" "$pages"/{arabic,slanted} "$pages"/table{,,,,} "$work"/{pages,listings,registers}
}

# The later ones add what only looks like writing, and writing that is easily missed: figures, corrections, and
# words on tints and in pictures.
lines-2() { train lines 15000 0.0015 "${all[@]}" "$pages"/{handwriting,arabic} "$work"/{leaves,ornaments,listings}; }
classes-3() { train classes 24000 0.002 "${all[@]}" "$framed"{,,,,,} "$work"/{leaves,ornaments}; }
lines-4() {
    train lines 26000 0.0015 "${all[@]}" "$pages"/{handwriting,arabic} "$work"/{leaves,ornaments,listings,grafts,grounds}
}
lines-5() {
    train lines 14000 0.001 "${all[@]}" "$pages"/{handwriting,arabic} "$work"/{leaves,ornaments,listings,grafts,grounds}
}

[ -e "$work/0.safetensors" ] || released 2867f0e segment "$work/0.safetensors"
export PYTHONPATH=$recipes:${PYTHONPATH:-}
mapfile -t hosts < <(learned "$pages"/{arabic,handwriting,manuscript,print,typed})
python -m extra_pages "$work" "$pages/table-labels" "${hosts[@]}"
joined() { # ROUND: the whole segmenter after that round
    local model=$work/$1.safetensors earlier=$work/$(($1 - 1)).safetensors
    [ -e "$model" ] || python "$recipes/join.py" "$model" "$work/$1" "$earlier"
}
for part in ${@:-lines-1 classes-1 tables-1 lines-2 classes-3 lines-4 lines-5}; do
    round=${part#*-}
    joined $((round - 1))
    [ -e "$work/$part.done" ] || $part
    touch "$work/$part.done"
done
[ $# -gt 0 ] || { joined "$round" && cp "$work/$round.safetensors" "$output"; }
