# A plugin fits one minor version of ParaView.
paraview: ["6.0"]

# The oldest compiler and C library that conda-forge's ParaView 6.0 asks for.
c_compiler_version: ["14"]
cxx_compiler_version: ["14"]
c_stdlib: [sysroot]
c_stdlib_version: ["2.17"]
