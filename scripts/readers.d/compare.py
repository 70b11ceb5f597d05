"""Compares what each reader makes of the files in a folder with what was written. See ../readers."""

import json
import math
import pathlib
import sys
from collections import defaultdict

import duckdb
import fastparquet
import polars
import pyarrow
import pyarrow.parquet

EXACT, ROUNDED, CUT, NO_ENTRIES, WRONG = "exact", "rounded", "cut", "no entries", "WRONG"

# What no encoding helps: fastparquet has no decimal type, and no list of structs,
# and it drops the zero bytes at the end of a fixed-length value.
LIMITS = {
    ("fastparquet", "decimal"): {ROUNDED},
    ("fastparquet", "realdecimal"): {ROUNDED},
    ("fastparquet", "table"): {NO_ENTRIES},
    ("fastparquet", "nested"): {NO_ENTRIES},
    ("fastparquet", "bytes"): {CUT, EXACT},
}


def read_pyarrow(file):
    return pyarrow.parquet.read_table(file).to_pydict()


def read_fastparquet(file):
    frame = fastparquet.ParquetFile(str(file)).to_pandas()
    return structs({name: frame[name].tolist() for name in frame.columns})


def structs(columns):
    """Joins the columns that fastparquet makes of a struct, such as x.numerator and x.denominator."""
    fields = defaultdict(dict)
    for path, cells in columns.items():
        name, _, rest = path.partition(".")
        fields[name][rest] = cells
    joined = {}
    for name, parts in fields.items():
        if "" in parts:
            joined[name] = parts[""]
        else:
            parts = structs(parts)
            joined[name] = [dict(zip(parts, cells)) for cells in zip(*parts.values())]
    return joined


def read_polars(file):
    return polars.read_parquet(file).to_dict(as_series=False)


def read_duckdb(file):
    result = duckdb.execute("select * from read_parquet(?)", [str(file)])
    names = [column[0] for column in result.description]
    return dict(zip(names, zip(*result.fetchall())))


def read_spark(file):
    return json.loads(file.with_suffix(".spark.json").read_text())


def number(read):
    return int.from_bytes(read, "big") if isinstance(read, bytes) else int(read)


def judge(read, written):
    """How one cell was read: the worst of its parts. What was written has lists for structs."""
    if isinstance(read, dict) and read.get("entries", []) is None:
        return WRONG if judge(read["default"], written[0]) == WRONG else NO_ENTRIES
    if isinstance(written, list):
        parts = list(read.values()) if isinstance(read, dict) else read
        if not isinstance(parts, list) or len(parts) != len(written):
            return WRONG
        verdicts = map(judge, parts, written)
        return max(verdicts, key=[EXACT, ROUNDED, CUT, NO_ENTRIES, WRONG].index, default=EXACT)
    if isinstance(written, str) or read is None:
        return EXACT if read == written else WRONG
    if isinstance(read, float):
        return ROUNDED if math.isclose(read, written, rel_tol=1e-15) else WRONG
    if isinstance(read, bytes) and number(read) != written:
        whole = written.to_bytes((written.bit_length() + 7) // 8, "big")
        return CUT if whole.rstrip(b"\0") == read.lstrip(b"\0") else WRONG
    return EXACT if number(read) == written else WRONG


def main(folder):
    readers = {
        "pyarrow": (pyarrow.__version__, read_pyarrow),
        "fastparquet": (fastparquet.__version__, read_fastparquet),
        "polars": (polars.__version__, read_polars),
        "DuckDB": (duckdb.__version__, read_duckdb),
        "Spark": ((folder / "spark.version").read_text(), read_spark),
    }
    found = defaultdict(set)
    values = 0
    for file in sorted(folder.glob("*.parquet")):
        written = json.loads(file.with_suffix(".written.json").read_text())
        values += sum(map(len, written.values()))
        for reader, (_, read) in readers.items():
            columns = read(file)
            for name, cells in written.items():
                whole = len(columns[name]) == len(cells)
                verdicts = set(map(judge, columns[name], cells)) if whole else {WRONG}
                found[reader, name.split("_")[0]] |= verdicts
                if WRONG in verdicts:
                    print(f"{reader} misreads {name} in {file.name}", file=sys.stderr)

    kinds = list(dict.fromkeys(kind for _, kind in found))
    print(f"{'':24}" + "".join(f"{kind:12}" for kind in kinds))
    for reader, (version, _) in readers.items():
        cells = (", ".join(sorted(found[reader, kind])) for kind in kinds)
        print(f"{reader + ' ' + version:24}" + "".join(f"{cell:12}" for cell in cells))
    holds = values > 0 and all(found[key] == LIMITS.get(key, {EXACT}) for key in found)
    print(f"{values:,} cells each: " + ("as documented" if holds else "NOT as documented"))
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main(pathlib.Path(sys.argv[1])))
