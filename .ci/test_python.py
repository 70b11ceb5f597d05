"""Tests examples/python with real z3py and pandas, and that docs/python.md shows it as it is."""

import re
import runpy
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import z3

HOME = Path(__file__).resolve().parent.parent
EXAMPLES = HOME / "examples" / "python"
sys.path.insert(0, str(EXAMPLES))

from megaspark import SamplingError, cell, sample

x, y = z3.Ints("x y")


def literal(sort, value):
    """A value of a row as a Z3 term."""
    if isinstance(sort, z3.ArraySortRef):
        array = z3.K(sort.domain(), literal(sort.range(), value["default"]))
        for entry in value["entries"]:
            key = literal(sort.domain(), entry["arg0"])
            array = z3.Store(array, key, literal(sort.range(), entry["value"]))
        return array
    if isinstance(sort, z3.DatatypeSortRef):
        constructors = map(sort.constructor, range(sort.num_constructors()))
        return next(each() for each in constructors if each.name() == value)
    return z3.RealVal(value) if sort == z3.RealSort() else sort.cast(value)


def test_the_page_shows_the_examples():
    page = (HOME / "docs" / "python.md").read_text(encoding="utf-8")

    assert re.findall("(?s)```python\n(.*?)```", page) == [
        (EXAMPLES / name).read_text() for name in ("frame.py", "test_midpoint.py")
    ]


def test_the_frame_has_balanced_solutions():
    frame = runpy.run_path(str(EXAMPLES / "frame.py"))["frame"]

    assert len(frame.drop_duplicates()) == 1000
    assert (frame.total == frame.price * frame.quantity).all()
    assert (frame.free_shipping == (frame.total >= 5000)).all()
    assert frame.free_shipping.sum() == pytest.approx(500, abs=3)


def test_z3_accepts_the_rows_of_every_sort():
    colours, (red, _, _) = z3.EnumSort("Colour", ["red", "green", "blue"])
    colour = z3.Const("colour", colours)
    p, q = z3.Bools("p q")
    byte, wide = z3.BitVec("byte", 8), z3.BitVec("wide", 100)
    ratio = z3.Real("ratio")
    items = z3.Array("items", z3.IntSort(), z3.IntSort())
    odd = [z3.Int(name) for name in ("a b", "x[0]", "1st", "größe", "X", "let", 'say "a,b"')]
    formula = z3.And(
        z3.Or(colour != red, p),
        z3.AtMost(p, q, 1),
        x**2 + y**2 <= 10000,
        z3.If(q, x % 7, y / 3) == 2,
        z3.Extract(99, 92, wide) == z3.RotateLeft(byte, 3) ^ 0x5A,
        z3.BVAddNoOverflow(byte, byte, False),
        z3.And(z3.Q(-1, 3) < ratio, ratio < 0.75),
        items[x] > z3.Store(items, 0, 5)[y],
        z3.Distinct(odd),
    )
    symbols = [colour, p, q, x, y, byte, wide, ratio, items, *odd]

    rows = sample([formula], 50, "--strategy=megab")

    assert len({str(row) for row in rows}) == 50
    for row in rows:
        assert set(row) == {str(symbol) for symbol in symbols}
        values = [(symbol, literal(symbol.sort(), row[str(symbol)])) for symbol in symbols]
        assert z3.is_true(z3.simplify(z3.substitute(formula, *values))), row
        assert Fraction(-1, 3) < Fraction(row["ratio"]) < Fraction(3, 4)
        assert cell(row["items"], row["x"]) > (cell(row["items"], row["y"]) if row["y"] else 5)


def test_a_solver_that_has_run_gives_all_of_its_few_solutions():
    byte = z3.BitVec("byte", 8)
    solver = z3.Solver()
    solver.add(0 < x, x < 3, y == x + 1, byte * 3 == 1)
    solver.check()

    rows = sample(solver, 10)

    assert sorted(rows, key=lambda row: row["x"]) == [
        {"x": 1, "y": 2, "byte": 171},
        {"x": 2, "y": 3, "byte": 171},
    ]


def test_a_function_is_read_by_all_its_arguments():
    f = z3.Function("f", z3.RealSort(), z3.BoolSort(), z3.IntSort())

    (row,) = sample([f(z3.Q(1, 2), True) == 4, f(z3.Q(1, 2), False) == 9], 1)

    assert [cell(row["f"], Fraction(1, 2), side) for side in (True, False)] == [4, 9]


@pytest.mark.parametrize(
    "constraints, flags, reason",
    [
        ([x > 0, x < 0], [], "unsat, 0 rows: these assertions clash"),
        ([z3.Length(z3.String("s")) > 2], [], "strings are not supported"),
        ([x > 0], ["--balance=z"], "'z'"),
    ],
)
def test_no_rows_are_an_error_with_the_reason(constraints, flags, reason):
    with pytest.raises(SamplingError, match=reason):
        sample(constraints, 10, *flags)
