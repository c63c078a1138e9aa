# Bash completion for tpost.

_tpost_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

# The arguments after the word are filters, each of which lets some of the files through.
_tpost_offer_files() {
    local word=$1 filter
    shift
    compopt -o filenames 2>/dev/null
    _tpost_offer -d -- "$word"
    for filter in "${@:-}"; do
        _tpost_offer -f -X "$filter" -- "$word"
    done
}

# Whether a source file comes before the word that is being completed.
_tpost_has_source() {
    local word
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ -f $word ]] && return 0
    done
    return 1
}

_tpost() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    COMPREPLY=()

    # Bash makes three words of --emit=asm.
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local compiling="-O0 -O1 -O2 -O3 -g --cpu=native" options is_running=
    case ${COMP_WORDS[1]} in
    build) options="$compiling -o --emit" ;;
    check) options= ;;
    bench) options=$compiling is_running=1 ;;
    *) options="$compiling --interpret --trace --no-cache -e --lsp --version" is_running=1 ;;
    esac

    if [[ $previous == -o ]] || { [[ $is_running ]] && _tpost_has_source; }; then
        _tpost_offer_files "$word"
    elif [[ $previous == --emit ]]; then
        _tpost_offer -W "exe obj asm llvm graph" -- "$word"
    elif [[ $previous == -e ]]; then
        return
    elif [[ $previous == --language ]]; then
        _tpost_offer -W "turtlepost yodascript tsrp rpn" -- "$word"
    elif [[ $previous == --cpu ]]; then
        _tpost_offer -W native -- "$word"
    elif [[ $word == -* ]]; then
        _tpost_offer -W "$options -Wall -Werror --language --help" -- "$word"
    else
        ((COMP_CWORD == 1)) && _tpost_offer -W "run build check bench" -- "$word"
        _tpost_offer_files "$word" '!*.'{tpost,ys,tsrp,rpn}
    fi
}

complete -F _tpost tpost
