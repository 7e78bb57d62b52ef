"""Puts the native library into the package. pyproject.toml holds the rest of its description.

If TOEPLITZ_NATIVE names a folder that scripts/build-native wrote, the library is taken from there. Otherwise it is
compiled, which needs the .NET SDK.
"""
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
REPOSITORY = HERE.parent.parent


def shared_version() -> str:
    properties = REPOSITORY / "Directory.Build.props"
    if not properties.exists():
        sys.exit("The package is built inside the Toeplitz repository: install it from a clone, a git URL or a wheel.")
    return ElementTree.parse(properties).findtext("PropertyGroup/Version", default="")


def copy_libraries(native: Path, destination: Path) -> None:
    libraries = sorted(native.glob("lib/*.so"))
    if not libraries:
        sys.exit(f"{native / 'lib'} holds no library. TOEPLITZ_NATIVE must name a folder from scripts/build-native.")
    shutil.rmtree(destination, ignore_errors=True)
    destination.mkdir(parents=True)
    for file in [*libraries, REPOSITORY / "LICENSE"]:
        shutil.copy(file, destination)


def provide_libraries(destination: Path) -> None:
    if ready := os.environ.get("TOEPLITZ_NATIVE"):
        copy_libraries(Path(ready), destination)
        return
    with tempfile.TemporaryDirectory() as folder:
        if subprocess.run([REPOSITORY / "scripts" / "build-native", folder]).returncode != 0:
            sys.exit("The native library was not built, for the reason above. A wheel installs without building it.")
        copy_libraries(Path(folder), destination)


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        root = HERE / "src" if self.editable_mode else Path(self.build_lib)
        provide_libraries(root / "toeplitz" / "lib")


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class AnyPythonWheel(bdist_wheel):
    """The library is loaded through ctypes, so a wheel is tied to the platform but not to a version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        _, _, platform = super().get_tag()
        return "py3", "none", platform


setup(
    version=shared_version(),
    license="MIT",  # old and new setuptools accept no common spelling of it in pyproject.toml
    package_dir={"": "src"},
    packages=["toeplitz"],
    package_data={"toeplitz": ["py.typed"]},
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": AnyPythonWheel},
)
