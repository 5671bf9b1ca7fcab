"""Prints, as JSON, each pattern that Python's standard library gives to `re` as a literal."""

import ast
import json
import pathlib
import re
import sysconfig

FUNCTIONS = {"compile", "findall", "finditer", "fullmatch", "match", "search", "split", "sub"}
FLAGS = {"A": "a", "ASCII": "a", "I": "i", "IGNORECASE": "i", "M": "m", "MULTILINE": "m",
         "S": "s", "DOTALL": "s", "X": "x", "VERBOSE": "x"}

patterns = set()
for path in pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py"):
    if {"site-packages", "test", "tests"} & set(path.parts):
        continue
    source = path.read_bytes()
    for node in ast.walk(ast.parse(source)) if re.search(rb"\bre\.\w+\(", source) else []:
        match node:
            case ast.Call(ast.Attribute(ast.Name("re"), name), [ast.Constant(text), *_]):
                is_bytes = isinstance(text, bytes)
                if name in FUNCTIONS and (not is_bytes or text.isascii()):
                    names = [it.attr for it in ast.walk(node) if isinstance(it, ast.Attribute)]
                    flags = "".join(sorted({FLAGS[it] for it in names if it in FLAGS}))
                    text = text.decode() if is_bytes else text
                    patterns.add(((f"(?{flags})" if flags else "") + text, is_bytes))
print(json.dumps(sorted(it for it in patterns if not re.search("[\ud800-\udfff]", it[0]))))
