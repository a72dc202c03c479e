"""What a release of the package promises: its names, and the folders that it saves.

As a script it records both for the release that it imports. cli/src/test/record-release runs it.
"""

import inspect
import json
import sys
import warnings
from pathlib import Path

import numpy as np

import unravel
from unravel import _settings

SX, SZ, SM = np.array([[0.0, 1], [1, 0]]), np.diag([1.0, -1]), np.array([[0.0, 0], [1, 0]])
QUBIT = (0.5 * SZ + 0.3 * SX, np.array([1.0, 0]), [0, 1, 2, 3])
SAVED_COUNT = 200


def warm(w):
    return 0.2 / (1 + np.exp(-w))


def cold(w):
    return 0.3 * w * (w > 0)


def mcsolve(**keywords):
    driven = [QUBIT[0], [SX, lambda t: 0.4 * np.cos(t)]]
    return unravel.mcsolve(driven, *QUBIT[1:], [0.7 * SM], e_ops=[SZ], **keywords)


def nm_mcsolve(**keywords):
    rates = [(SM, "0.3 + 0.4*cos(2*t)")]
    return unravel.nm_mcsolve(*QUBIT, rates, e_ops=[SZ], strategy="mcwf", negative="weight", **keywords)


def two_baths(**keywords):
    return unravel.brmesolve(*QUBIT, [(SX, warm), (SX, cold)], e_ops=[SZ], **keywords)


def rank(**keywords):
    return unravel.brmesolve(*QUBIT, [(SX, warm)], sec_cutoff=-1, e_ops=[SZ], rank=1, **keywords)


def mesolve(**keywords):
    return unravel.mesolve(*QUBIT, [0.7 * SM], e_ops=[SZ], **keywords)


SAMPLED = [mcsolve, nm_mcsolve, two_baths, rank]


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def parameters(function):
    """Each as its name, its kind and its default."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def names():
    """The package's functions and classes, with all that a program can name in a call or read from an answer."""
    exported = {name: getattr(unravel, name) for name in unravel.__all__}
    sampled = mcsolve(ntraj=2, seeds=1)
    answers = {"Result": sampled, "Check": unravel.check(*QUBIT, [(SM, 1)]), "Report": unravel.Report("")}
    functions = {name: value for name, value in exported.items() if inspect.isfunction(value)}
    return {
        "signatures": {name: parameters(f) for name, f in (functions | {"Report.save": unravel.Report.save}).items()},
        "names": {
            "unravel": [*exported, "__version__"],
            "keywords of mesolve": list(_settings.Saving.__annotations__),
            "keywords of the other solvers": list(_settings.Sampling.__annotations__),
            "options": f"{_settings._HEEDED} {_settings._TUNING}".split(),
            "Result of mesolve": public(mesolve()),
            "Result.stats": list(sampled.stats),
            "Result.details": list(sampled.details),
            "Check.details": list(answers["Check"].details),
            **{name: public(answer) for name, answer in answers.items()},
            **{
                f"bases of {name}": [base.__name__ for base in value.__mro__]
                for name, value in exported.items()
                if inspect.isclass(value) and issubclass(value, Exception)
            },
        },
    }


def record(release):
    folder = release / "python"
    folder.mkdir(exist_ok=True)
    if not (folder / "names.json").exists():
        groups = [
            f'"{group}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items()) + "\n}"
            for group, entries in names().items()
        ]
        (folder / "names.json").write_text("{" + ",\n".join(groups) + "}\n")
    for solve in [*SAMPLED, mesolve]:
        if not (out := folder / solve.__name__).exists():
            solve(out=out, **({"ntraj": SAVED_COUNT, "seeds": 1} if solve in SAMPLED else {}))


if __name__ == "__main__":
    warnings.simplefilter("ignore", unravel.UnravelWarning)
    record(Path(sys.argv[1]))
