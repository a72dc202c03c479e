"""Reads `options` and the keywords that say how to run, as the fields of a request."""

import difflib
import math
import numbers
import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from ._errors import InputError, UnsupportedError
from ._seeds import read_seeds

Folder: TypeAlias = "str | os.PathLike[str]"


class Saving(TypedDict, total=False):
    """Unravel's own keywords for every solver."""

    out: "Folder | None"
    overwrite: bool
    progress_bar: object


class Sampling(Saving, total=False):
    """Unravel's own keywords for the solvers that average trajectories."""

    strategy: str | None
    strategy_options: Mapping[str, str | float] | None
    negative: Literal["fail", "reverse", "weight"] | None
    rank: int | Literal["auto"] | None
    resume: bool
    plugins: "Folder | Sequence[Folder] | None"


_HEEDED = "store_states store_final_state keep_runs_results progress_bar atol rtol max_step num_cpus"

# These tune QuTiP's own algorithms, and change no physics.
_TUNING = """algorithm always_compute_step beta bitgenerator br_computation_method completeness_atol completeness_rtol
computation_type dfactor eigensolver_dtype first_step ifactor improved_sampling interpolate job_timeout krylov_dim map
martingale_quad_limit matrix_form max_order_ns max_order_s mc_corr_eps method min_step mpi_options norm_min_step
norm_steps norm_t_tol norm_tol normalize_output nsteps order progress_kwargs sparse_eigensolver sub_system_tol
tensor_type"""


class Settings:
    def __init__(self, options: Mapping[str, Any] | None, keywords: Mapping[str, Any], *, sampled: bool) -> None:
        known = [
            *(Sampling if sampled else Saving).__annotations__,
            *(["seeds", "ntraj"] if sampled else []),
            "options",
        ]
        _require_known(keywords, known, "keyword", TypeError)
        if options is not None and not isinstance(options, Mapping):
            raise InputError("options must be a dictionary")
        _require_known(options or {}, f"{_HEEDED} {_TUNING}".split(), "option", UnknownOptionError)
        self.options = dict(options or {})
        self.progress_bar = keywords.get("progress_bar", self.options.get("progress_bar"))
        self.max_step = _positive(self.options.get("max_step") or math.inf, "the option max_step")
        self.fields: dict[str, str] = {}
        if self.max_step < math.inf:
            self.set("max_step", self.max_step)
        if self.options.get("num_cpus"):
            self.set("threads", whole(self.options["num_cpus"], "the option num_cpus", 4096))
        # QuTiP's defaults, 1e-6 and 1e-8, both stand for Unravel's default.
        scales = {"rtol": 1, "atol": 100}
        asked = [_positive(self.options[key], key) * scales[key] for key in scales if self.options.get(key)]
        self.tolerance = min(max(min(asked, default=1e-6), 1e-14), 1e-3)
        if asked:
            self.set("tolerance", self.tolerance)
        self._read_keywords({key: value for key, value in keywords.items() if value is not None})

    def set(self, name: str, value: object) -> None:
        self.fields[f"with/{name}"] = str(value)

    def sample(self, ntraj: Any, seeds: Any, timeout: float | None) -> None:
        if ntraj is not None:
            self.set("trajectories", "inf" if ntraj == math.inf else whole(ntraj, "ntraj", 10**15))
        if seeds is not None:
            self.set("seed", read_seeds(seeds, ntraj))
        if timeout is not None and _positive(timeout, "timeout") < 1e9:
            self.set("timeout", max(float(timeout), 1e-9))

    def stores_states(self, has_e_ops: bool) -> bool:
        wanted = self.options.get("store_states")
        return not has_e_ops if wanted is None else bool(wanted)

    def _read_keywords(self, keywords: Mapping[str, Any]) -> None:
        if "out" in keywords:
            self.fields["out"] = os.path.abspath(os.fsdecode(keywords["out"]))
        for name in ("resume", "overwrite"):
            if keywords.get(name):
                if "out" not in keywords:
                    raise InputError(f"{name}=True needs a folder to work in. Give it as out=")
                self.set(name, True)
        if keywords.get("negative", "fail") not in ("fail", "reverse", "weight"):
            raise InputError(f"negative must be 'fail', 'reverse' or 'weight', but is {keywords['negative']!r}")
        for name in ("strategy", "negative"):
            if name in keywords:
                self.set(name, keywords[name])
        if "rank" in keywords:
            self.set("rank", "auto" if keywords["rank"] == "auto" else whole(keywords["rank"], "rank", 2**26))
        self.fields |= expressions("option/", keywords.get("strategy_options"))
        plugins = keywords.get("plugins", filter(os.path.isdir, [os.environ.get("UNRAVEL_PLUGINS", "")]))
        for k, folder in enumerate([plugins] if isinstance(plugins, (str, os.PathLike)) else plugins):
            self.fields[f"plugins/{k}"] = os.path.abspath(folder)


class UnknownOptionError(InputError, KeyError):
    """QuTiP raises a KeyError for it."""

    __str__ = InputError.__str__


def expressions(prefix: str, values: Mapping[str, Any] | None) -> dict[str, str]:
    """Numbers, or text in the model file's language, as fields."""
    fields = {}
    for name, value in (values or {}).items():
        if isinstance(value, str):
            fields[f"{prefix}{name}"] = value
        elif isinstance(value, numbers.Complex):
            z = complex(value)
            fields[f"{prefix}{name}"] = f"({z.real!r} + {z.imag!r}*i)" if z.imag else repr(z.real)
        else:
            raise UnsupportedError(f"the value of {name!r} must be a number, or an expression as in a model file")
    return fields


def whole(value: Any, what: str, most: int) -> int:
    if not (isinstance(value, numbers.Real) and 1 <= float(value) <= most and float(value).is_integer()):
        raise InputError(f"{what} must be a whole number from 1 to {most:g}, but is {value!r}")
    return int(float(value))


def _positive(value: Any, what: str) -> float:
    if not (isinstance(value, numbers.Real) and float(value) > 0):
        raise InputError(f"{what} must be a positive number, but is {value!r}")
    return float(value)


def _require_known(given: Mapping[str, Any], known: list[str], kind: str, error: type[Exception]) -> None:
    for name in given:
        if name not in known:
            similar = difflib.get_close_matches(str(name), known, 1)
            raise error(f"unknown {kind} {name!r}" + "".join(f". Did you mean {word!r}?" for word in similar))
