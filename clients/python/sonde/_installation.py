"""Finds the engine, and a Java to run it."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from ._errors import SondeError

NEEDS_JAVA = (
    "Sonde needs Java 17 or later. Install it with 'sudo apt install default-jre-headless', "
    "'brew install openjdk' or 'conda install -c conda-forge openjdk'. "
    "Then put it on the PATH, or set JAVA_HOME."
)


def launch() -> tuple[list[str], dict[str, str]]:
    """The command that starts the engine, and its environment."""
    if os.name != "posix":
        raise SondeError("Sonde needs a POSIX system; on Windows, use WSL")
    return ["/bin/sh", str(home() / "bin/sonde")], {**os.environ, **_java()}


def home() -> Path:
    """The engine in the wheel, or else that of the checkout around this file."""
    package = Path(__file__).resolve().parent
    for folder in package / "engine", package / "../../../engine-core/cli/target/sonde":
        if (folder / "bin/sonde").is_file():
            return folder.resolve()
    raise SondeError(f"there is no engine for {package}; in a checkout, './sonde -V' builds it")


def _java() -> dict[str, str]:
    chosen = os.environ.get("JAVA_HOME")
    if chosen and not shutil.which(f"{chosen}/bin/java"):
        raise SondeError(f"JAVA_HOME is {chosen}, which has no bin/java. {NEEDS_JAVA}")
    if chosen or shutil.which("java"):
        return {}
    # A notebook's kernel often runs in a conda environment that was never activated.
    for folder in Path(sys.prefix, "lib/jvm"), Path(sys.prefix):
        if shutil.which(str(folder / "bin/java")):
            return {"JAVA_HOME": str(folder)}
    raise SondeError(NEEDS_JAVA)
