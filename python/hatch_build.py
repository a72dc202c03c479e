"""Builds the jars with Maven, and puts them into the wheel or the source archive."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

BUNDLE = "src/unravel/_jars"


class Jars(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="unravel-wheel-")
        bundle = Path(self.root, BUNDLE)
        # A source archive comes with the jars, and without the Java sources.
        if not Path(self.root, "PKG-INFO").exists():
            built = build(Path(self.root).parent, Path(self._scratch.name))
            if version == "editable":
                shutil.rmtree(bundle, ignore_errors=True)
                shutil.copytree(built, bundle)
                return
            bundle = built
        build_data["force_include"][str(bundle)] = BUNDLE if self.target_name == "sdist" else "unravel/_jars"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()


def build(checkout: Path, scratch: Path) -> Path:
    """In a copy, so that the checkout may be read-only and nothing stale gets in."""
    maven = shutil.which("mvn")
    compiler = shutil.which("javac", path=os.path.join(home, "bin") if (home := os.environ.get("JAVA_HOME")) else None)
    if maven is None or compiler is None:
        lacking = [name for name, found in (("mvn", maven), ("javac", compiler)) if found is None]
        raise SystemExit(
            f"Building unravel-quantum needs a JDK, 17 or later, and Maven 3.8 or later, but {' and '.join(lacking)} "
            "cannot be found. Install them (on Debian: apt install default-jdk-headless maven), or install a wheel "
            "that was built elsewhere with `pip wheel --no-deps ./python`. The extra [java] only runs a built wheel."
        )
    copy = scratch / "checkout"
    for name in (".mvn", "numerics", "api", "strategies", "positivity", "core", "cli", "docs", "examples"):
        shutil.copytree(checkout / name, copy / name, ignore=shutil.ignore_patterns("target", "test"))
    for name in ("pom.xml", "README.md"):
        shutil.copyfile(checkout / name, copy / name)
    command = [maven, "--batch-mode", "--quiet", "--projects", "cli", "--also-make", "--activate-profiles", "launcher"]
    if subprocess.run([*command, "-Dmaven.test.skip", "package"], cwd=copy, check=False).returncode:
        raise SystemExit(
            "Maven could not build Unravel's jars: see above. It needs a JDK, 17 or later, and Maven Central."
        )
    bundle = scratch / "bundle"
    shutil.copytree(copy / "cli/target/launcher/lib", bundle / "lib")
    shutil.copyfile(copy / "cli/target/launcher/bin/jvm.options", bundle / "jvm.options")
    return bundle
