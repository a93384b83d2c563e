if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(VFR_WARNING_FLAGS -Wall -Wextra -Wshadow -Wno-psabi)

# Precompiled in each library: reading them is most of the time that a small file takes.
set(VFR_STANDARD_HEADERS <algorithm> <array> <cmath> <functional> <locale> <memory> <numeric>
  <optional> <sstream> <string> <variant> <vector>)

# The numerics are compiled for one x86-64 level. Everything that runs before the check in
# Runtime/Processor.h is compiled for the baseline, so an older processor gets a message.
set(VFR_X86_LEVEL "auto" CACHE STRING
  "x86-64 level of the numerics: 1 (any), 2, 3 (AVX2), 4 (AVX-512), or auto for this machine's")
set_property(CACHE VFR_X86_LEVEL PROPERTY STRINGS auto 1 2 3 4)

function(vfr_detect_x86_level result)
  include(CheckCXXSourceRuns)
  set(${result} 1 PARENT_SCOPE)
  if(CMAKE_CROSSCOMPILING)
    return()
  endif()
  set(CMAKE_REQUIRED_QUIET ON)
  set(CMAKE_REQUIRED_INCLUDES "${PROJECT_SOURCE_DIR}/Filters")
  foreach(level 2 3 4)
    set(CMAKE_REQUIRED_DEFINITIONS -DVFR_X86_LEVEL=${level})
    check_cxx_source_runs("
      #include <Core/Runtime/Processor.cxx>
      int main() { return vfr::processorLevel() < ${level}; }" VFR_HAS_X86_LEVEL_${level})
    if(VFR_HAS_X86_LEVEL_${level})
      set(${result} ${level} PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

if(NOT VFR_X86_LEVEL MATCHES "^(auto|[1-4])$")
  message(FATAL_ERROR "VFR_X86_LEVEL is '${VFR_X86_LEVEL}'. Set it to auto, 1, 2, 3 or 4.")
elseif(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(VFR_BUILT_X86_LEVEL 1)
elseif(VFR_X86_LEVEL STREQUAL "auto")
  vfr_detect_x86_level(VFR_BUILT_X86_LEVEL)
else()
  set(VFR_BUILT_X86_LEVEL ${VFR_X86_LEVEL})
endif()

set(VFR_NUMERIC_FLAGS -fno-math-errno -fno-trapping-math -ffp-contract=fast)
if(VFR_BUILT_X86_LEVEL GREATER 1)
  message(STATUS "The numerics use x86-64-v${VFR_BUILT_X86_LEVEL}")
  list(APPEND VFR_NUMERIC_FLAGS -march=x86-64-v${VFR_BUILT_X86_LEVEL})
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns about its own AVX-512 intrinsics wherever Eigen uses them.
  list(APPEND VFR_NUMERIC_FLAGS -Wno-maybe-uninitialized -Wno-uninitialized)
  # It also turns the short copies of the inner loops into calls of memmove, which cost more.
  list(APPEND VFR_NUMERIC_FLAGS -fno-tree-loop-distribute-patterns)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER 12)
    # It would copy a struct of packs in halves of a pack, which stalls the next load.
    list(APPEND VFR_NUMERIC_FLAGS -mmove-max=512 -mstore-max=512)
  endif()
endif()
