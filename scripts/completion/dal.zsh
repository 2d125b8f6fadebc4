#compdef dal
_arguments \
    '*-e[run statements]:statements:' \
    '-i[go on interactively afterwards]' \
    '-k[keep going after an error]' \
    '-q[show no notes or progress]' \
    '-v[trace the steps of algorithms]' \
    '--format=[the notation of results]:format:(text json latex maple sympy mathematica)' \
    '--timeout=[limit the time of each statement]:seconds:' \
    '--memory=[limit the memory of each statement]:size:' \
    '--threads=[the number of threads]:number:' \
    '--no-proof[let results rest on random primes and points]' \
    '--help[show the usage]' \
    '--version[show the version]' \
    '*:script:_files -g "*.(dal|xml|sbml|tsv)"'
