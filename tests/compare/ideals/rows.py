"""The rows of the benchmark: the ideals on which Singular 4.3.1 needs from 0.1 s to 20 s.

Each family was tried at growing sizes, up to the first over 20 s. The primary decompositions of
adjacent-3x4 and jets-xy-4 take Singular longer, and are targets of their own."""

SIZES = {
    "prime_decomposition": {
        "adjacent": "2x7 2x8 2x9 2x10 2x11 2x12 3x4 3x5 3x6 3x7 3x8",
        "cyclic": "5 6",
        "jets-xx": "18 19 20 21 22",
        "jets-xy": "8 9 10",
        "jets-xyz": "4 5 6",
        "minors": "4x5 5x5 5x6 6x6",
        "nilpotent": "4",
        "permanents": "3x3 3x4 3x5 4x4 4x5 5x5",
    },
    "radical": {
        "adjacent": "2x7 2x8 2x9 2x10 2x11 2x12 3x5 3x6 3x7 3x8",
        "cyclic": "6",
        "jets-xx": "10 11",
        "jets-xy": "4",
        "katsura": "5",
        "minors": "4x5 5x5 5x6 6x6",
        "nilpotent": "4",
        "permanents": "3x3 3x4 3x5 4x4",
    },
    "primary_decomposition": {
        "adjacent": "2x6 2x7 2x8 3x3 3x4",
        "jets-xx": "7 8",
        "jets-xy": "4",
        "jets-xyz": "2",
        "katsura": "6",
        "minors": "5x5 5x6 6x6 6x7 7x7",
        "permanents": "3x3 3x4",
    },
    "free_resolution": {
        "adjacent": "2x13 2x14 2x15 2x16",
        "commuting": "3",
        "jets-xx": "11",
        "jets-xy": "6 7",
        "jets-xyz": "5",
        "minors": "4x4",
        "permanents": "3x4",
    },
}

ROWS = {
    operation: [f"{family}-{size}" for family, sizes in families.items() for size in sizes.split()]
    for operation, families in SIZES.items()
}
