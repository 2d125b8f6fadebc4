# Completion of dal's command line, for bash.
_dal() {
    local word=$2 previous=$3 prefix=
    # In --format=js, bash ends a word at the = unless COMP_WORDBREAKS lacks it.
    if [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $word == --*=* ]]; then
        previous=${word%%=*} prefix=${word%%=*}= word=${word#*=}
    fi
    case $previous in
    --format)
        mapfile -t COMPREPLY < <(compgen -P "$prefix" \
            -W "text json latex maple sympy mathematica" -- "$word")
        ;;
    -e | --timeout | --memory | --threads) ;;
    *)
        if [[ $word == -* ]]; then
            mapfile -t COMPREPLY < <(compgen -W "-e -i -k -q -v --format --timeout --memory \
                --threads --no-proof --help --version" -- "$word")
        else
            mapfile -t COMPREPLY < <(
                compgen -d -- "$word"
                compgen -f -- "$word" | grep -E '\.(dal|xml|sbml|tsv)$'
            )
        fi
        ;;
    esac
}
complete -o filenames -F _dal dal
