"""The notebook, the examples of the docs, and a plugin."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import nbclient
import nbformat
import pytest
import qutip

import unravel
from models import assert_within_errors, sm, sx, sz, tilted, times

ROOT = Path(__file__).parents[2]

TALKATIVE = """
import java.io.*;
import unravel.api.strategy.*;

public final class Talkative implements Strategy {
    public String id() { return "talkative"; }
    public String summary() { return "Photon counting, with remarks"; }

    public Unraveling unravel(Context context) {
        System.out.println("said to System.out");
        new PrintStream(new FileOutputStream(FileDescriptor.out), true).print("said to the descriptor");
        return Unraveling.ofTargets((at, jumps) -> {
            unravel.api.KetBuffer target = new unravel.api.KetBuffer(2).set(at.image(0));
            jumps.add(at.rate(0) * target.normSquared(), target.normalise());
        });
    }
}
"""


def test_the_notebook(tmp_path):
    notebook = nbformat.read(ROOT / "examples/qutip/tour.ipynb", 4)
    bar = 'unravel.mcsolve(H, up, tlist, [sx], e_ops=[sz], options={"progress_bar": True});'
    notebook.cells.append(nbformat.v4.new_code_cell(bar))
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    assert sum(page.startswith("<iframe") for page in pages) == 1
    assert pages[-1].startswith('<progress value="1.000">')
    assert "UnravelWarning" not in str(outputs)


@pytest.mark.parametrize("page", ["README.md", "docs/qutip.md"])
def test_the_examples_of_the_docs_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    names = {}
    for code in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL):
        exec(code, names)
    assert any(isinstance(value, unravel.Result) for value in names.values())


def test_a_plugin_may_print(tmp_path, capsys):
    (tmp_path / "Talkative.java").write_text(TALKATIVE)
    (tmp_path / "classes/META-INF/services").mkdir(parents=True)
    (tmp_path / "classes/META-INF/services/unravel.api.strategy.Strategy").write_text("Talkative\n")
    jars = os.environ.get("UNRAVEL_CLASSPATH", Path(unravel.__file__).parent / "_jars/lib/*")
    subprocess.run(["javac", "-cp", jars, "-d", "classes", "Talkative.java"], cwd=tmp_path, check=True)
    Path(shutil.make_archive(tmp_path / "plugin", "zip", tmp_path / "classes")).rename(tmp_path / "plugin.jar")

    result = unravel.mcsolve(sx, tilted, times, [sm], sz, 2000, seeds=1, strategy="talkative", plugins=tmp_path)
    assert_within_errors(result, qutip.mesolve(sx, tilted, times, [sm], e_ops=sz).expect)
    printed = capsys.readouterr()
    assert printed.out == ""
    assert "said to System.out" in printed.err
    assert "said to the descriptor" in printed.err
