#!/usr/bin/env python3
"""What ten times the input costs the command: scaling.py PATH-TO-JSONPATH

Work is instructions, counted by valgrind; memory is the peak resident size, read by GNU time.
The exit status is 1 if either grows by more than the target.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from inputs import record

# A name, the arguments (without "{}" the file goes to stdin), and the file for a size.
Case = tuple[str, list[str], Callable[[int], str]]


def checking(name: str, start: str, repeated: str, *options: str, end: str = "") -> Case:
    return name, ["check", "--batch", *options], lambda n: json.dumps(start + repeated * n + end)


def wide_class(count: int) -> str:
    """The same large range again and again, which costs much if each is gone through."""
    return "[" + "\U000f0000-\U0010fff0" * count + "]"


def ragged_class(count: int) -> str:
    """Characters that are not neighbours, so that no two of them merge into a range."""
    return "[" + "".join(chr(0x10000 + 2 * n) for n in range(count)) + "]"


def checking_class(name: str, query: str, make: Callable[[int], str]) -> Case:
    return name, ["check", "--batch"], lambda n: json.dumps(query.replace("CLASS", make(n)))


def compiling_zabbix_class(name: str, make: Callable[[int], str]) -> Case:
    """Only `query` compiles the pattern. It is too long for an argument, so the document has it."""
    arguments = ["query", *ZABBIX, "$[?(@.a =~ @.pattern)]"]
    return name, arguments, lambda n: json.dumps([{"a": "x", "pattern": "(?i)" + make(n)}])


def dialects() -> list[str]:
    """The names that the command's help gives for --dialect, but for the standard."""
    usage = subprocess.check_output([sys.argv[1], "check", "-h"], text=True)
    listed = re.search(r"--dialect <NAME>.*\[possible values: (.+)\]", usage)
    if listed is None:
        sys.exit("the help of `check` lists no dialects")
    return [name for name in listed[1].split(", ") if name != "rfc9535"]


def overlay(count: int) -> str:
    actions = (f"- target: $.paths.x-{n}[?@.a == 1]\n" for n in range(count))
    return "overlay: 1.0.0\nactions:\n" + "".join(actions)


MAX_GROWTH = 12
ZABBIX = ["--dialect", "zabbix"]
# Each `{` could start a search for the end of a macro, which lies at the end of the query.
UNFINISHED_MACROS = ['{{#A}.f(x","', '{$A:"', "{{#A}.f(,", "{{", "${"]
CASES: list[Case] = [
    checking("valid query", "$", "[?@.a == 1]"),
    checking("unclosed query", "$[?", "@.a == 1 && "),
    checking("query full of errors", "$", ".a-b"),
    *[checking(f"{name} query", "$", "[?(@.a == 1)]", "--dialect", name) for name in dialects()],
    checking_class("wide class in a repair", "$[?@ =~ /CLASS/i]", wide_class),
    checking_class("ragged class", "$[?match(@, 'CLASS')]", ragged_class),
    compiling_zabbix_class("wide class in zabbix", wide_class),
    compiling_zabbix_class("ragged class in zabbix", ragged_class),
    *[
        checking(f"unfinished macros `{macro}`", "$.", macro, *ZABBIX, end="[}")
        for macro in UNFINISHED_MACROS
    ],
    (
        "document",
        ["query", "--paths", "$..[?@.city == $[0].address.city]", "{}"],
        lambda n: json.dumps([*map(record, range(n))]),
    ),
    ("linted file", ["lint", "{}"], overlay),
    (
        "JSON Lines",
        ["query", "--lines", "$.name", "{}"],
        lambda n: "".join(json.dumps(record(i)) + "\n" for i in range(n)),
    ),
]


def measure(tool: list[str], pattern: str, arguments: list[str], file: Path) -> int:
    command = [*tool, sys.argv[1], *(str(file) if it == "{}" else it for it in arguments)]
    with file.open() as stdin:
        run = subprocess.run(
            command,
            stdin=stdin,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            check=False,
        )
    return int(re.findall(pattern, run.stderr)[0])


too_steep = []
print("| Ten times the | Work | Memory |\n|---|--:|--:|")
with tempfile.TemporaryDirectory() as folder:
    file = Path(folder, "input.yaml")
    valgrind = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={folder}/counts"]
    for name, arguments, contents in CASES:
        costs = []
        for size in [5_000, 50_000]:
            file.write_text(contents(size))
            work = measure(valgrind, r"Collected : (\d+)", arguments, file)
            costs.append((work, measure(["time", "-f", "peak %M"], r"peak (\d+)", arguments, file)))
        work_ratio, memory_ratio = (large / small for small, large in zip(*costs))
        print(f"| {name} | {work_ratio:.1f}× | {memory_ratio:.1f}× |", flush=True)
        if max(work_ratio, memory_ratio) > MAX_GROWTH:
            too_steep.append(name)
if too_steep:
    sys.exit(f"over {MAX_GROWTH}×: {', '.join(too_steep)}")
