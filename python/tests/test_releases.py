"""Programs that were written for release 1.1.0 keep working, and the folders that they saved resume."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest

import releases

RECORDED = Path(__file__).parents[2] / "cli/src/test/release-1.1.0/python"
THEN = json.loads((RECORDED / "names.json").read_text())

pytestmark = pytest.mark.filterwarnings("ignore::unravel.UnravelWarning")


@pytest.fixture(scope="module")
def now():
    return releases.names()


@pytest.mark.parametrize("group", THEN["names"])
def test_no_name_is_lost(now, group):
    assert set(THEN["names"][group]) <= set(now["names"][group])


@pytest.mark.parametrize("function", THEN["signatures"])
def test_an_old_call_means_the_same(now, function):
    old, new = THEN["signatures"][function], now["signatures"][function]
    positional = [parameter for parameter in old if parameter[1] == "POSITIONAL_OR_KEYWORD"]
    assert new[: len(positional)] == positional
    assert [parameter for parameter in old if parameter not in new] == []
    assert [name for name, kind, default in new if default is None and [name, kind, None] not in old] == []


def saved_mean(name):
    (series,) = json.loads((RECORDED / name / "result.json").read_text())["observables"].values()
    return series["mean"]


@pytest.mark.parametrize("solve", releases.SAMPLED)
def test_a_saved_run_resumes(solve, tmp_path):
    out = shutil.copytree(RECORDED / solve.__name__, tmp_path / "run")
    same = solve(ntraj=releases.SAVED_COUNT, out=out, resume=True)
    assert same.expect[0] == pytest.approx(saved_mean(solve.__name__), abs=1e-12)

    more = solve(ntraj=2000, out=out, resume=True)
    assert f"resuming from {releases.SAVED_COUNT} saved trajectories" in more.notes
    assert (more.num_trajectories, more.seed) == (2000, 1)
    other = solve(ntraj=2000, seeds=2)
    error = np.hypot(more.stderr[0], other.stderr[0])[1:]
    assert error.max() < 0.05
    assert (np.abs(more.expect[0] - other.expect[0])[1:] < 5 * error).all()


def test_the_master_equation_gives_the_saved_values():
    assert releases.mesolve().expect[0] == pytest.approx(saved_mean("mesolve"), abs=1e-7)
