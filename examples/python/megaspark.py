"""Rows for z3py constraints, through megaspark's command line. Copy this file into your project.

The command is $MEGASPARK, or else the "megaspark" on PATH.
"""

import json
import os
import subprocess
import sys
from fractions import Fraction

import z3


class SamplingError(Exception):
    """megaspark gave fewer rows than were asked for; the message says why."""


def script(constraints):
    """The SMT-LIB text of a list of constraints, or of a solver's assertions."""
    if isinstance(constraints, (z3.Solver, z3.Optimize)):
        constraints = constraints.assertions()
    # After check(), a solver also prints the symbols that it has made for itself.
    solver = z3.Solver()
    solver.add(constraints)
    return solver.sexpr()


def sample(constraints, count, *flags):
    """A list of `count` different solutions, or of all if there are fewer; each is a dict by name.

    The flags are those of "megaspark sample". Any other shortfall raises SamplingError, so that no
    test passes for lack of rows.
    """
    command = [os.environ.get("MEGASPARK", "megaspark"), "sample", "-", f"--samples={count}"]
    run = subprocess.run(
        [*command, "--format=jsonl", *flags],
        input=script(constraints).encode(),
        capture_output=True,
    )
    rows = [json.loads(line) for line in run.stdout.splitlines()]
    message = run.stderr.decode(errors="replace").strip()
    if run.returncode != 0 or (len(rows) < count and "megaspark: -: exhausted," not in message):
        raise SamplingError(message)
    if message:
        print(message, file=sys.stderr)
    return rows


def cell(table, *arguments):
    """What a row's array or function holds at these arguments."""
    wanted = {
        f"arg{position}": str(argument) if isinstance(argument, Fraction) else argument
        for position, argument in enumerate(arguments)
    }
    for entry in table["entries"]:
        if all(entry[name] == argument for name, argument in wanted.items()):
            return entry["value"]
    return table["default"]
