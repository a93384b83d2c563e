find_program(VFR_CLANG_FORMAT clang-format REQUIRED)
find_program(VFR_CLANG_TIDY clang-tidy REQUIRED)
find_program(VFR_LINT_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python with flake8, mypy and pytest")

set(root "${PROJECT_SOURCE_DIR}")
file(GLOB_RECURSE cxx_sources CONFIGURE_DEPENDS 
  "${root}/Filters/*.cxx" "${root}/Plugin/*.cxx" "${root}/Testing/*.cxx")
file(GLOB_RECURSE cxx_headers CONFIGURE_DEPENDS 
  "${root}/Filters/*.h" "${root}/Plugin/*.h" "${root}/Testing/*.h")
file(GLOB_RECURSE typed_python CONFIGURE_DEPENDS
  "${root}/Examples/*.py" "${root}/Plugin/*.py" "${root}/Testing/Benchmarks/*.py")

add_test(NAME Lint.clang-format
  COMMAND "${VFR_CLANG_FORMAT}" --dry-run --Werror ${cxx_sources} ${cxx_headers})
add_test(NAME Lint.flake8 COMMAND "${VFR_LINT_PYTHON}" -m flake8 WORKING_DIRECTORY "${root}")
add_test(NAME Lint.mypy
  COMMAND "${VFR_LINT_PYTHON}" -m mypy --config-file "${root}/setup.cfg" ${typed_python})
foreach(name layers portability type_names)
  add_test(NAME Lint.${name} COMMAND "${VFR_LINT_PYTHON}" -B -m pytest -q -p no:cacheprovider
    "${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py")
endforeach()

# clang-tidy spends its time in Eigen's, VTK's and GoogleTest's headers, so it reads each folder as
# one translation unit. File-local names must therefore differ within a folder.
set(folders)
foreach(source IN LISTS cxx_sources)
  get_filename_component(folder "${source}" DIRECTORY)
  file(RELATIVE_PATH folder "${root}" "${folder}")
  string(REPLACE "/" "." folder "${folder}")
  list(APPEND folders ${folder})
  string(APPEND includes_${folder} "#include \"${source}\"\n")
endforeach()
list(REMOVE_DUPLICATES folders)

# Never built: it gives the units their entries in compile_commands.json.
add_library(vfrLintUnits OBJECT EXCLUDE_FROM_ALL)
target_include_directories(vfrLintUnits PRIVATE "${root}/Testing/Unit"
  "${CMAKE_CURRENT_BINARY_DIR}")
file(GENERATE OUTPUT Copies.inc CONTENT "VFR_COPY(1)\n")
target_compile_definitions(vfrLintUnits PRIVATE VFR_TEST_DATA="")
get_target_property(module VectorFieldReconstruction::Filters ALIASED_TARGET)
target_link_libraries(vfrLintUnits PRIVATE
  VectorFieldReconstruction::Domains VectorFieldReconstruction::Display ParaView::RemotingCore
  ${module} $<TARGET_PROPERTY:${module},LINK_LIBRARIES> Eigen3::Eigen vfrXsimd TBB::tbb GTest::gmock)

foreach(folder IN LISTS folders)
  set(unit "${CMAKE_CURRENT_BINARY_DIR}/${folder}.cpp")
  file(GENERATE OUTPUT "${unit}" CONTENT "${includes_${folder}}")
  target_sources(vfrLintUnits PRIVATE "${unit}")
  add_test(NAME Lint.clang-tidy.${folder} COMMAND "${VFR_CLANG_TIDY}" --quiet
    "--config-file=${root}/.clang-tidy" -p "${PROJECT_BINARY_DIR}" "${unit}")
endforeach()
