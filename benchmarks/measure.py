"""The measurements of docs/performance.md, as Markdown tables. Run it through benchmarks/run, on an idle Linux machine."""

import json
import statistics
import subprocess
import sys

from timing import HERE, LAUNCHER, WORKLOADS, Finished, process, table, unravel

# Workload, strategy, trajectories, and whether the ratio counts the variance.
CASES = [
    ("kerr", "mcwf", 20_000, False),
    ("ising", "mcwf", 1_500, False),
    ("driven", "w-roqj", 400_000, False),
    ("eternal", "auto", 1_000_000_000, True),
    ("revival-chain", "auto", 60_000, True),
]
QUTIP_SECONDS = 10

# A shared machine changes its speed by the minute, so the two sides of a ratio take turns.
ROUNDS = 3


def spread(ratios: list[float]) -> str:
    return f"{statistics.median(ratios):.3g} ({min(ratios):.3g} to {max(ratios):.3g})"


def deviation(workload: str, ours: Finished) -> float:
    """The largest distance from the exact values, in standard errors. Those values are good to 1e-8."""
    ((name, exact),) = json.loads((WORKLOADS / f"{workload}.exact.json").read_text()).items()
    series = ours.json["observables"][name]
    return max(abs(mean - value) / (error + 1e-8) for mean, error, value in zip(series["mean"], series["stderr"], exact))


def qutip() -> None:
    rows = []
    for workload, strategy, count, by_error in CASES:
        rounds = []
        for _ in range(ROUNDS):
            theirs = process([sys.executable, HERE / "qutip_side.py", workload, QUTIP_SECONDS], one_core=True).json
            ours = unravel(workload, strategy, count)
            (series,) = ours.json["observables"].values()
            variance = max(series["stderr"]) ** 2 * count
            ratio = theirs["seconds"] / (ours.seconds / count) * (max(theirs["variance"]) / variance if by_error else 1)
            rounds.append((ratio, variance, ours, theirs))
        _, variance, ours, theirs = sorted(rounds, key=lambda entry: entry[0])[ROUNDS // 2]
        rows.append([
            workload, f"`{ours.json['strategy']}`", f"{count:,}", f"{1e3 * ours.seconds / count:.3g}", f"{variance:.3g}",
            f"{deviation(workload, ours):.1f}", f"{1e3 * theirs['seconds']:.3g} ({theirs['method']})",
            f"{max(theirs['variance']):.3g}", spread([entry[0] for entry in rounds]) + (", to an error" if by_error else ""),
        ])
    header = ["Workload", "Strategy", "N", "ms each", "Variance", "Deviation"]
    table([*header, f"QuTiP {theirs['version']}, ms each", "Its variance", "Ratio"], rows)


def threads() -> None:
    rows = []
    for workload, strategy, count in [("kerr", "mcwf", 40_960), ("ising", "mcwf", 3_072), ("driven", "w-roqj", 600_000)]:
        rounds = [[unravel(workload, strategy, count, threads=k).seconds for k in (1, 2)] for _ in range(ROUNDS)]
        one, two = sorted(rounds, key=lambda pair: pair[0] / pair[1])[ROUNDS // 2]
        rows.append([workload, f"{count:,}", f"{one:.1f}", f"{two:.1f}", spread([a / b for a, b in rounds])])
    table(["Workload", "N", "One core, s", "Two cores, s", "Ratio"], rows)


def linear() -> None:
    few, many = (unravel("kerr", "mcwf", count).seconds for count in (10_000, 100_000))
    rows = [["kerr, N from 10,000 to 100,000", 10, f"{few:.1f}", f"{many:.1f}", f"{many / few:.1f}"]]
    short, long = (unravel("ising", "mcwf", 512, "--set", f"N={sites}").seconds for sites in (10, 13))
    entries = 14 * 2**13 / (11 * 2**10)
    rows.append(["ising, from 10 to 13 spins", f"{entries:.1f}", f"{short:.1f}", f"{long:.1f}", f"{long / short:.1f}"])
    table(["Change", "Factor in N or entries", "Before, s", "After, s", "Factor in time"], rows)


def memory() -> None:
    rows = []
    # Memory does not depend on T, so the largest runs are cut short.
    for sites, end, heap in [(16, 10, "1g"), (20, 1, "8g")]:
        for strategy in ("mcwf", "w-roqj"):
            done = unravel("ising", strategy, 2, "--set", f"N={sites}", "--set", f"T={end}", threads=2, heap=heap)
            rows.append([f"ising, {sites} spins to t = {end}, `{strategy}`, `-Xmx{heap}`", 2, f"{done.peak_megabytes:.0f}"])
    for count in (1_000, 100_000):
        rows.append(["kerr, `mcwf`", f"{count:,}", f"{unravel('kerr', 'mcwf', count).peak_megabytes:.0f}"])
    table(["Run", "N", "Peak resident memory, MB"], rows)


def startup() -> None:
    commands = {
        "./unravel run examples/eternal.yaml": [LAUNCHER, "run", HERE.parent / "examples" / "eternal.yaml"],
        'python -c "import qutip"': [sys.executable, "-c", "import qutip"],
    }
    times = {name: [process(command).seconds for _ in range(11)] for name, command in commands.items()}
    table(["Command", "Median of 11, s"], [[f"`{name}`", f"{statistics.median(times[name]):.2f}"] for name in commands])


def kernels() -> None:
    build = ["mvn", "--batch-mode", "--quiet", "-Pbenchmarks", "-pl", "benchmarks", "-am", "-DskipTests", "package"]
    subprocess.run(build, cwd=HERE.parent, check=True)
    flags = f"@{HERE.parent / 'cli/src/dist/bin/jvm.options'}"
    jmh = ["org.openjdk.jmh.Main", "-f", "1", "-wi", "2", "-i", "4", "-w", "1s", "-r", "1s"]
    subprocess.run(["java", flags, "-cp", "target/classes:target/dependency/*", *jmh], cwd=HERE, check=True)


if __name__ == "__main__":
    PARTS = {part.__name__: part for part in (qutip, threads, linear, memory, startup, kernels)}
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"usage: benchmarks/run [{' | '.join(PARTS)}]...")
    # The first runs build the program and its class archive.
    for _ in range(2):
        unravel("eternal", "auto", 100)
    for name in sys.argv[1:] or ["qutip"]:
        PARTS[name]()
