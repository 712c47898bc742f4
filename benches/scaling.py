#!/usr/bin/env python3
"""What ten times the input costs the command: scaling.py PATH-TO-JSONPATH

Work is instructions, counted by valgrind; memory is the peak resident size, read by GNU time.
"""
import json
import pathlib
import re
import subprocess
import sys
import tempfile


def record(number):
    return {"id": number, "name": f"item-{number}", "tags": ["a", "b"], "address": {"city": "c"}}


def overlay(count):
    return "overlay: 1.0.0\nactions:\n" + "".join(f"- target: $.paths.x-{n}[?@.a == 1]\n" for n in range(count))


# A name, the arguments before the file (without "{}" it goes to stdin), and the file for a size.
CASES = [
    ("valid query", ["check", "--batch"], lambda n: json.dumps("$" + "[?@.a == 1]" * n)),
    ("unclosed query", ["check", "--batch"], lambda n: json.dumps("$[?" + "@.a == 1 && " * n)),
    ("query full of errors", ["check", "--batch"], lambda n: json.dumps("$" + ".a-b" * n)),
    *[
        (f"{name} query", ["check", "--batch", "--dialect", name], lambda n: json.dumps("$" + "[?(@.a == 1)]" * n))
        for name in ["zabbix", "jsoncons", "goessner"]
    ],
    ("document", ["query", "--paths", "$..[?@.city == $[0].address.city]", "{}"], lambda n: json.dumps([*map(record, range(n))])),
    ("linted file", ["lint", "{}"], overlay),
    ("JSON Lines", ["query", "--lines", "$.name", "{}"], lambda n: "".join(json.dumps(record(i)) + "\n" for i in range(n))),
]


def measure(tool, pattern, arguments, file):
    with file.open() as stdin:
        command = [*tool, sys.argv[1], *(str(file) if argument == "{}" else argument for argument in arguments)]
        run = subprocess.run(command, stdin=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    return int(re.search(pattern, run.stderr)[1])


print("| Ten times the | Work | Memory |\n|---|--:|--:|")
with tempfile.TemporaryDirectory() as folder:
    file = pathlib.Path(folder, "input.yaml")
    valgrind = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={folder}/counts"]
    for name, arguments, contents in CASES:
        costs = []
        for size in [5_000, 50_000]:
            file.write_text(contents(size))
            work = measure(valgrind, r"Collected : (\d+)", arguments, file)
            costs.append((work, measure(["time", "-f", "peak %M"], r"peak (\d+)", arguments, file)))
        print(f"| {name} | {costs[1][0] / costs[0][0]:.1f}× | {costs[1][1] / costs[0][1]:.1f}× |", flush=True)
