#!/usr/bin/env bash
# Trains the default binarizer in one run of one fixed mix: binarize.sh DATA OUTPUT. Running it again resumes.
#
# The run distils a teacher. With a GPU, that is a network of nine times the size, which is trained first, and both
# begin with random weights. Without one, the model FROM, by default the bundled one, is both teacher and beginning.
#
# DATA and PAGES hold what `make data` builds. The type that is set in training needs the fonts of `make deps-fonts`.
set -euo pipefail
source "$(dirname "$0")/common.sh"
sets=$(realpath "$1/binarization/train") output=$2

# Each time that a set is named, it is drawn more often. DIBCO's ground truth is the most careful.
dibco=("$sets"/{dibco2009,hdibco2010,dibco2011,hdibco2012,hdibco2014})
painted=("$sets" "$sets/bleedthrough" "${dibco[@]}" "${dibco[@]}" "${dibco[@]}" "${dibco[@]}")
lined=("$pages"/{arabic,handwriting,manuscript,newspaper,print,register,table,typed,typescript})

# Whole collections are set aside, for the teacher too: two painted sets and every tenth book.
mapfile -t training < <(books "${lined[@]}" | sed '5~10d')
mapfile -t validation < <(books "${lined[@]}" | sed -n '5~10s/^/--validation=/p')
validation+=("--validation=$sets/"{dibco2013,monkcuper})

train() {
    ocrd-saebin train binarizer "${painted[@]}" "${training[@]}" "${validation[@]}" "${common[@]}" \
        --set input=darkness+hue "$@"
}

if from_random_weights; then
    teacher=${output%.safetensors}-teacher.safetensors
    run=(--weak-pages "${WEAK_PAGES:-5000}" --max-steps "${STEPS:-60000}")
    train -o "$teacher" --set filters=48 "${run[@]}"
    run+=(--teacher "$teacher")
else
    run=(--weak-pages "${WEAK_PAGES:-240}" --max-steps "${STEPS:-6500}" --from "${FROM:-default}")
    run+=(--learning-rate 0.00008 --validations 1)
fi
train -o "$output" --loss distillation "${run[@]}"
