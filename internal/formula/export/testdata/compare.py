"""Runs the modules of a JSON file, and prints each call that gives a wrong value."""

import json
import re
import sys

from mpmath import mp

mp.dps = 32


def read(text, scope):
    """The value of a number or a list that is written in the formula language."""
    names = {"exact": scope["exact"], "pi": scope["Exact"](1, 0, 1), "i": scope["i"], "true": True, "false": False, "matrix": list}
    return eval(re.sub(r"[\d.]+(e[-+]?\d+)?", r'exact("\g<0>")', text), names)


def agree(got, want):
    if isinstance(want, list):
        return isinstance(got, list) and len(got) == len(want) and all(map(agree, got, want))
    if isinstance(want, bool):
        return got is want
    return isinstance(got, (mp.mpf, mp.mpc)) and abs(got - mp.convert(want)) <= 1e-30 * abs(mp.convert(want))


with open(sys.argv[1], encoding="utf-8") as file:
    modules = json.load(file)
for module in modules:
    scope = {}
    exec(compile(module["Text"].encode(), module["Name"], "exec"), scope)
    for call in module["Calls"] or []:
        try:
            got = scope[call["Function"]](*read(call["Args"], scope))
        except Exception as fault:
            got = fault
        if call["MayRefuse"] and type(got) is ArithmeticError:
            continue
        want = read(call["Want"], scope)
        are_lists = isinstance(got, list) and isinstance(want, list) and len(got) == len(want)
        for place, (x, y) in enumerate(zip(got, want) if are_lists else [(got, want)], 1):
            if not agree(x, y):
                print(module["Name"], call["Function"], call["Args"], "gives at place", place, repr(x), "and not", y)
