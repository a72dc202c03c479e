"""String coefficients. They are formulas in Python's syntax with QuTiP's function names, and can run nothing else."""

import ast
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError

_SAME_IN_NUMPY = "sin cos tan sinh cosh tanh exp log log10 sqrt real imag conj abs pi".split()  # noqa: SIM905
_NAMES: dict[str, Any] = {
    **{name: getattr(np, name) for name in _SAME_IN_NUMPY},
    **{"a" + name: getattr(np, "arc" + name) for name in _SAME_IN_NUMPY[:6]},
    **{builtin.__name__: builtin for builtin in (min, max, pow, round, int, float, complex, bool, len, sum)},
    "arg": np.angle,
    "norm": lambda z: np.abs(z) ** 2,
    "proj": lambda z: z if np.isfinite(z) else complex(math.inf, 0),
    "np": np,
}

# What a formula may take from `np` or `spe` beside their elementwise functions, and from a number.
_PLAIN = {"pi", "e", "inf", "real", "imag", "conjugate", "angle", "sinc", "where", "clip", "round", "interp"}
_PLAIN |= {"polyval", "sum", "prod", "dot", "min", "max", "array", "arange", "factorial", "lambertw", "zeta"}
_PLAIN |= {"spherical_jn", "spherical_yn", "polygamma", "comb"}

_SYNTAX = (ast.Expression, ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.Call, ast.keyword)
_ATOMS = (ast.Name, ast.Load, ast.Subscript, ast.Slice, ast.List, ast.Tuple)
_OPERATORS = (ast.operator, ast.unaryop, ast.boolop, ast.cmpop)


def compile_formula(text: str, variable: str, args: Mapping[str, Any], what: str) -> Callable[[Any], Any]:
    """The formula as a function of `variable`."""
    try:
        tree = ast.parse(text.strip(), mode="eval")
    except (SyntaxError, ValueError, RecursionError) as failure:
        raise InputError(f"{what} is not a formula: {text!r}") from failure
    names = dict(_NAMES)
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    if used & {"erf", "zerf", "spe"}:
        import scipy.special

        names |= {"erf": scipy.special.erf, "zerf": scipy.special.erf, "spe": scipy.special}
    modules: dict[str, Any] = {name: names[name] for name in ("np", "spe") if name in names and name not in args}
    names |= args
    if unknown := used - names.keys() - {variable}:
        raise InputError(f"{what} uses the unknown name {min(unknown)!r}, in {text!r}. Give its value in args")
    for node in ast.walk(tree):
        if not _is_allowed(node, modules):
            raise InputError(f"{what} must be a plain formula, but holds {ast.unparse(node)!r}. Give a function")
    parameters = ast.arguments([], [ast.arg(variable)], None, [], [], None, [])
    function = ast.fix_missing_locations(ast.Expression(ast.Lambda(parameters, tree.body)))
    scope: dict[str, Any] = {name: names[name] for name in used - {variable}} | {"__builtins__": {}}
    compiled: Callable[[Any], Any] = eval(compile(function, "<coefficient>", "eval"), scope)
    return compiled


def _is_allowed(node: ast.AST, modules: Mapping[str, Any]) -> bool:
    if isinstance(node, ast.Constant):
        return isinstance(node.value, (int, float, complex))
    if isinstance(node, ast.Attribute):
        module = modules.get(node.value.id) if isinstance(node.value, ast.Name) else None
        return node.attr in _PLAIN or isinstance(getattr(module, node.attr, None), np.ufunc)
    return isinstance(node, _SYNTAX + _ATOMS + _OPERATORS)
