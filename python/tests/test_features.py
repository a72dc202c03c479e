"""What QuTiP does not have: folders, model files, the check and the report."""

import html
import json
import re

import numpy as np
import pytest
import qutip

import unravel
from models import assert_within_errors, coupled, eternal, excited, field, losses, sm, sz, tilted, times

DECAY = """
dims: 2
define: {g: 1}
channels: [{operator: sm, rate: 'g*table("rate.csv", "rate")'}]
initial: ket(1)
times: {to: 1, points: 3}
observables: {n: n, sm: sm}
run: {trajectories: 4000, seed: 1}
"""


def shown(report):
    return json.loads(re.search(r"<script[^>]*application/json[^>]*>(.*?)</script>", report.html, re.DOTALL)[1])


def test_a_run_is_saved_and_extended(tmp_path, monkeypatch):
    def solve(**keywords):
        return unravel.mcsolve([coupled, [coupled, np.sin]], excited, times, losses, e_ops=field, **keywords)

    whole = solve(ntraj=3000, seeds=4)
    monkeypatch.chdir(tmp_path)
    folder = "-résumé; $(x) 'y'"
    solve(ntraj=1000, seeds=4, out=folder)
    assert (tmp_path / folder / "report.html").exists()
    with pytest.raises(unravel.InputError, match="overwrite=True"):
        solve(out=folder)
    np.testing.assert_allclose(solve(ntraj=3000, out=folder, resume=True).expect, whole.expect, rtol=0, atol=1e-12)


def test_a_model_file(tmp_path):
    (tmp_path / "decay.yaml").write_text(DECAY)
    (tmp_path / "rate.csv").write_text("t,rate\n0,1\n1,1\n")
    result = unravel.run(tmp_path / "decay.yaml", args={"g": 2})
    decay = np.exp([0, -1, -2])
    assert (result.num_trajectories, result.e_data["n"].dtype, result.e_data["sm"].dtype) == (4000, float, complex)
    assert_within_errors(result, [decay, 0])
    exact = unravel.run(tmp_path / "decay.yaml", args={"g": "4/2"}, exact=True, options={"store_states": True})
    np.testing.assert_allclose(np.array(exact.states)[:, 1, 1], decay, atol=1e-7)
    assert unravel.check(tmp_path / "decay.yaml").divisibility == "cp"
    (tmp_path / "rate.csv").unlink()
    assert shown(result.report)["model"]["set"] == ["g=2.0"]
    assert len(result.col_times) == 4000
    with pytest.raises(unravel.InputError, match=r"decay.yaml:4:\d+: .*rate.csv"):
        unravel.run(tmp_path / "decay.yaml")


def test_check():
    found = unravel.check(0 * sz, tilted, times, eternal)
    assert (found.divisibility, found.positive_unraveling) == ("p", "exists")
    keywords = eval(f"dict({found.details['next']})")
    assert unravel.nm_mcsolve(0 * sz, tilted, times, eternal, sz, seeds=1, **keywords).details["positive"]
    assert found.details["next"] in repr(found)
    assert shown(found.report)["check"]["divisibility"] == "p"


def test_the_report_keeps_names_as_text(tmp_path):
    name = '</script>"><img src=x onerror=alert(1)>'
    result = unravel.mcsolve(sz, tilted, times, [sm], e_ops={name: sz}, seeds=1)
    assert json.dumps(name) in json.dumps(shown(result.report)["run"])
    assert "<img src=x" not in result.report.html
    assert html.unescape(re.search('srcdoc="([^"]*)"', result._repr_html_())[1]) == result.report.html
    result.report.save(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_text(encoding="utf-8") == result.report.html


def test_rank():
    result = unravel.mcsolve(coupled, excited, times, losses, e_ops=field, rank=3, ntraj=300, seeds=1)
    assert result.details["rank"] == 3
    assert_within_errors(result, qutip.mesolve(coupled, excited, times, losses, e_ops=field).expect)
    with pytest.raises(unravel.UnsupportedError, match="rank"):
        _ = result.col_times


@pytest.mark.parametrize(("wanted", "shows"), [(None, False), ("", False), (False, False), ("tqdm", True)])
def test_a_log_gets_progress_only_on_request(wanted, shows, capsys):
    unravel.mcsolve(sz, tilted, times, [sm], e_ops=sz, options={"progress_bar": wanted})
    out, err = capsys.readouterr()
    assert (out, "100% done" in err) == ("", shows)
