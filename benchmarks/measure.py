"""The measurements of docs/performance.md, as Markdown tables. They need an idle Linux machine with two cores."""

import argparse
import importlib.metadata
import subprocess
import sys
from collections.abc import Sequence

import dense_model
import master
import ranks
import sizes
import steady
import trajectories
from timing import HERE, Bench, Failure, Table, unravel

TABLES = [*trajectories.TABLES, *master.TABLES, *steady.TABLES, *ranks.TABLES, *sizes.TABLES]

PYTHON = "python"

# These run only when they are named themselves.
KERNELS = "kernels"
LONG_ROWS = {"rank-chain-10", "steady-heat-11"}


def line(cells: Sequence[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def measure_row(table: Table, name: str, bench: Bench) -> bool:
    try:
        line([name, *table.rows[name](bench)])
    except Failure as failure:
        line([name, "FAILED"])
        print(f"{name}: {failure}", file=sys.stderr)
        return False
    return True


def measure(table: Table, rows: list[str], bench: Bench) -> bool:
    """Prints each row as soon as it is known, and says whether all were right."""
    line([table.name, *table.header])
    line(["---"] * (len(table.header) + 1))
    outcomes = [measure_row(table, name, bench) for name in rows]
    print(flush=True)
    return all(outcomes)


def kernels() -> None:
    build = ["mvn", "--batch-mode", "--quiet", "-Pbenchmarks", "-pl", "benchmarks", "-am", "-DskipTests", "package"]
    subprocess.run(build, cwd=HERE.parent, check=True)
    options = HERE.parent / "cli/src/dist/bin/jvm.options"
    flags = [f"@{options}", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"]
    jmh = ["org.openjdk.jmh.Main", "-f", "1", "-wi", "2", "-i", "4", "-w", "1s", "-r", "1s"]
    subprocess.run(["java", *flags, "-cp", "target/classes:target/dependency/*", *jmh], cwd=HERE, check=True)


def arguments() -> argparse.Namespace:
    listing = [f"  {table.name}: {' '.join(table.rows)}" for table in TABLES]
    parser = argparse.ArgumentParser(
        "benchmarks/run",
        description=__doc__,
        epilog="\n".join(
            ["tables and their rows:", *listing, f"  {PYTHON}: the Python package", f"  {KERNELS}: the JMH benchmarks"]
        ),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    left_out = " and ".join([KERNELS, *LONG_ROWS])
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"a table or a row; by default all but {left_out}")
    parser.add_argument("--rounds", type=int, default=3, help="how often a row is measured (3)")
    parser.add_argument("--qutip-seconds", type=float, default=10, help="how long QuTiP samples in a round (10)")
    parser.add_argument("--scale", type=float, default=1, help="a factor on our trajectories, for a quick look (1)")
    given = parser.parse_args()
    known = {PYTHON, KERNELS} | {name for table in TABLES for name in (table.name, *table.rows)}
    if unknown := set(given.names) - known:
        parser.error(f"no table or row is called {', '.join(sorted(unknown))}; --help lists them")
    if min(given.rounds, given.qutip_seconds, given.scale) <= 0:
        parser.error("the rounds, the seconds and the scale must be positive")
    return given


def main() -> int:
    given = arguments()
    names = set(given.names) or {PYTHON, *(table.name for table in TABLES)}
    bench = Bench(given.rounds, given.qutip_seconds, given.scale)
    dense_model.write()
    # The first run builds the program and its class archive.
    version = unravel("run", "eternal", "-n 100", cores=0).json["version"]
    print(f"Unravel {version} beside QuTiP {importlib.metadata.version('qutip')}\n", flush=True)
    right = True
    for table in TABLES:
        if rows := [row for row in table.rows if row in names or (table.name in names and row not in LONG_ROWS)]:
            right &= measure(table, rows, bench)
    if PYTHON in names:
        client = [sys.executable, str(HERE / "python_client.py"), str(bench.scale), str(bench.rounds)]
        right &= subprocess.run(client, check=False).returncode == 0
    if KERNELS in names:
        kernels()
    return 0 if right else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Failure as failure:
        sys.exit(str(failure))
