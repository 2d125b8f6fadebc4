# Completion of dal's command line, for bash.
_dal() {
    local word=$2 previous=$3
    case $previous in
    --format)
        mapfile -t COMPREPLY < <(compgen -W "text json latex maple sympy mathematica" -- "$word")
        ;;
    -e | --timeout | --memory | --threads) ;;
    *)
        if [[ $word == -* ]]; then
            mapfile -t COMPREPLY < <(compgen -W "-e -i -k -q -v --format --timeout --memory \
                --threads --help --version" -- "$word")
        else
            mapfile -t COMPREPLY < <(compgen -o plusdirs -f -X '!*.dal' -- "$word")
        fi
        ;;
    esac
}
complete -o filenames -F _dal dal
