"""For Spack 1.0 or later. UNTESTED: it has never been run. docs/install.md has the commands."""

from pathlib import Path
from typing import List

from spack_repo.builtin.build_systems.cmake import CMakePackage

from spack.package import EnvironmentModifications, conflicts, depends_on, license, version


class ParaviewVectorFieldReconstruction(CMakePackage):
    """A ParaView plugin that fits smooth vector fields, with their derivatives, to PIV, particle
    and finite-volume data."""

    git = Path(__file__).resolve().parents[5].as_uri()  # the checkout that holds this file

    license("BSD-3-Clause")

    version("main", branch="main")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.18:", type="build")
    depends_on("eigen@3.3:3", type="build")
    depends_on("xsimd@8.1:", type="build")
    depends_on("libxslt", type="build", when="^paraview@6: +qt")  # for the help pages

    # The smaller editions have no NetCDF.
    depends_on(
        "paraview@5.11: +development_files +shared build_edition=canonical",
        type=("build", "link", "run"),
    )
    depends_on("netcdf-c")
    depends_on("tbb")
    depends_on("zlib-api")

    conflicts("^intel-tbb@:2020", msg="The plugin needs oneTBB")
    conflicts("%gcc@:10", msg="The readers need std::from_chars for floating point")

    def cmake_args(self) -> List[str]:
        return [self.define("VFR_X86_LEVEL", "all"), self.define("CMAKE_INSTALL_LIBDIR", "lib")]

    def setup_run_environment(self, env: EnvironmentModifications) -> None:
        for folder in Path(self.prefix.lib).glob("paraview-*/plugins"):
            env.prepend_path("PV_PLUGIN_PATH", str(folder))
