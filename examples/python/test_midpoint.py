import pytest
from z3 import BitVecs, ULE

import megaspark


def midpoint(low, high):
    return (low + ((high - low) >> 1)) & 0xFFFFFFFF


low, high = BitVecs("low high", 32)


@pytest.mark.parametrize("row", megaspark.sample([ULE(low, high)], 200), ids=str)
def test_the_midpoint_lies_in_its_range(row):
    assert row["low"] <= midpoint(row["low"], row["high"]) <= row["high"]
