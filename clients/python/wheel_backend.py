"""Builds the wheel, for `build` and for pip (PEP 517), with nothing but Python and Maven."""

from __future__ import annotations

import base64
import hashlib
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
ENGINE = ROOT / "engine-core/cli/target/sonde"

METADATA = """\
Metadata-Version: 2.1
Name: sonde-engine
Version: {version}
Summary: Spends a simulation budget well: emulation, optimisation and calibration
License: Apache-2.0
Requires-Python: >=3.9
Classifier: Operating System :: POSIX
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{manual}"""

# Where its OpenBLAS does not load, the engine does its algebra in Java.
WHEEL = "Wheel-Version: 1.0\nGenerator: sonde\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """Builds the engine if its sources have changed, then packs it."""
    subprocess.run([str(ROOT / "sonde"), "--version"], check=True)
    return pack(Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise NotImplementedError("the source distribution is the git repository; build a wheel")


def pack(folder: Path) -> Path:
    """Writes the wheel of the engine as it is built. The same files give the same bytes."""
    version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "")
    version = version.replace("-SNAPSHOT", ".dev0")
    info = f"sonde_engine-{version}.dist-info"
    manual = (ROOT / "docs/python.md").read_text("utf-8")
    files = {
        f"sonde/{file.name}": file.read_bytes()
        for file in sorted((HERE / "sonde").iterdir())
        if file.suffix in (".py", ".typed")
    }
    for file in sorted(ENGINE.rglob("*")):
        path = file.relative_to(ENGINE)
        if file.is_file() and path.parts[0] != "cache":
            files[f"sonde/engine/{path}"] = file.read_bytes()
    texts = {
        # pip would not remove a cache that the launcher made here.
        "sonde/engine/cache": "The launcher keeps this installation's cache in ~/.cache/sonde.\n",
        f"{info}/LICENSE": (ROOT / "LICENSE").read_text("utf-8"),
        f"{info}/METADATA": METADATA.format(version=version, manual=manual),
        f"{info}/WHEEL": WHEEL,
        f"{info}/entry_points.txt": "[console_scripts]\nsonde = sonde.__main__:main\n",
    }
    files.update({name: text.encode() for name, text in texts.items()})
    record = [f"{name},sha256={_hash(data)},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    folder.mkdir(parents=True, exist_ok=True)
    wheel = folder / f"sonde_engine-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if data.startswith(b"#!") else 0o100644) << 16
            packed = name.endswith(".jar")
            archive.writestr(entry, data, zipfile.ZIP_STORED if packed else zipfile.ZIP_DEFLATED)
    return wheel


def _hash(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


if __name__ == "__main__":
    for earlier in (HERE / "dist").glob("sonde_engine-*.whl"):
        earlier.unlink()
    print(HERE / "dist" / build_wheel(str(HERE / "dist")))
