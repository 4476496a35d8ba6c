"""Fails unless two JSON results agree in everything but where in the input each finding was."""

import json
import sys


def load(path: str) -> dict:
    with open(path, encoding="utf-8") as file:
        result = json.load(file)
    keys = ("id", "level", "time_ns", "count", "message")
    result["findings"] = [[finding[key] for key in keys] for finding in result["findings"]]
    return result


first, second = map(load, sys.argv[1:])
assert first == second, f"\n{first}\n{second}"
