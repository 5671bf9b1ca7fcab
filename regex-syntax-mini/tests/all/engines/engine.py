"""Runs patterns in Python's `re` or in PCRE2, as `mod.rs` describes. Usage: python|pcre"""

import ctypes
import json
import re
import sys
import warnings

warnings.simplefilter("ignore")


def python(pattern, is_bytes):
    try:
        regex = re.compile(pattern.encode() if is_bytes else pattern)
    except (re.error, OverflowError, ValueError):
        return None

    def search(text):
        found = regex.search(text.encode() if is_bytes else text)
        if not found:
            return None
        offset = (lambda at: at) if is_bytes else (lambda at: len(text[:at].encode()))
        return [None if start < 0 else [offset(start), offset(end)] for start, end in found.regs]

    return search


def pcre(pattern, is_bytes):
    # The optimisations are off because version 10.42 has faults in them.
    utf, no_auto_possess, no_start_optimize = 0x80000, 0x4000, 0x10000
    options = no_auto_possess | no_start_optimize | (0 if is_bytes else utf)
    size, pointer = ctypes.c_size_t, ctypes.c_void_p
    source, error, place = pattern.encode(), ctypes.c_int(), size()
    code = pointer(library.pcre2_compile_8(
        source, size(len(source)), options, ctypes.byref(error), ctypes.byref(place), None))
    if not code:
        return None
    data = pointer(library.pcre2_match_data_create_from_pattern_8(code, None))

    def search(text):
        subject = text.encode()
        count = library.pcre2_match_8(code, subject, size(len(subject)), size(0), 0, data, None)
        if count < 0:
            return None
        ends = library.pcre2_get_ovector_pointer_8(data)
        return [None if ends[2 * n] < 0 else ends[2 * n:2 * n + 2] for n in range(count)]

    return search


if sys.argv[1] == "pcre":
    library = ctypes.CDLL("libpcre2-8.so.0")
    library.pcre2_compile_8.restype = ctypes.c_void_p
    library.pcre2_match_data_create_from_pattern_8.restype = ctypes.c_void_p
    library.pcre2_get_ovector_pointer_8.restype = ctypes.POINTER(ctypes.c_ssize_t)

answers = []
for pattern, is_bytes, texts in json.load(sys.stdin.buffer):
    search = {"python": python, "pcre": pcre}[sys.argv[1]](pattern, is_bytes)
    answers.append(search and [search(text) for text in texts])
json.dump(answers, sys.stdout)
