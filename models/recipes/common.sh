# What both recipes share.
export LC_ALL=C
pages=${PAGES:-data/pages}
common=(--keep-last --patience 20 --threads "${THREADS:-0}" --resume)
common+=(${SLICE:+--slice-minutes "$SLICE"}) # With SLICE=MINUTES, a recipe pauses with exit status 75.

# Pages of these books are in DATA/ocr, which is for reporting only.
REPORTED='ayrmthes_|buchdas_|clauren_|durrgeda_|ferrepit_|goskeinf_|helfkurt_|herder_|herrkurt_'
MISFIT='laurentianuspluteus39.34' # its labels were drawn on other scans

books() { # FOLDER...: the books in them that may be learned from
    find "$@" -mindepth 1 -maxdepth 1 -type d | sort | grep -viE "/($REPORTED|$MISFIT)[^/]*$"
}

from_random_weights() { # Succeeds if there is a GPU, and FROM names no model to begin with.
    [[ -z ${FROM:-} ]] && python -c 'import sys, torch; sys.exit(not torch.cuda.is_available())'
}
