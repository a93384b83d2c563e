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

# Precompiled in each library: reading them is most of the time that a small file takes.
set(VFR_STANDARD_HEADERS <algorithm> <array> <cmath> <functional> <locale> <memory> <numeric>
  <optional> <sstream> <string> <variant> <vector>)

# ProcessorLevels.cmake links machine code, which link-time optimisation would put off.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
if(CMAKE_CXX_FLAGS MATCHES "-flto")
  add_compile_options(-fno-lto)
endif()

if(NOT MSVC)
  set(VFR_WARNING_FLAGS -Wall -Wextra -Wshadow -Wno-psabi)
  # Files that are compiled as one see each other's local names.
  if(CMAKE_UNITY_BUILD)
    list(REMOVE_ITEM VFR_WARNING_FLAGS -Wshadow)
  endif()
endif()

# The flags of the numerics for a level of x86-64, which is 1 on other architectures.
function(vfr_numeric_flags result level)
  if(MSVC)
    return()
  endif()
  set(flags -fno-math-errno -fno-trapping-math -ffp-contract=fast)
  if(level GREATER 1)
    # GCC before 11 and Clang before 12 have no names for the levels.
    include(CheckCXXCompilerFlag)
    check_cxx_compiler_flag(-march=x86-64-v2 VFR_COMPILER_NAMES_LEVELS)
    set(features_2 -msse4.2 -mpopcnt)
    set(features_3 ${features_2} -mavx2 -mfma -mbmi -mbmi2 -mlzcnt)
    set(features_4 ${features_3} -mavx512f -mavx512bw -mavx512cd -mavx512dq -mavx512vl)
    if(VFR_COMPILER_NAMES_LEVELS)
      list(APPEND flags -march=x86-64-v${level})
    else()
      list(APPEND flags ${features_${level}})
    endif()
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 warns about its own AVX-512 intrinsics wherever Eigen uses them.
    list(APPEND flags -Wno-maybe-uninitialized -Wno-uninitialized)
    # It also turns the short copies of the inner loops into calls of memmove, which cost more.
    list(APPEND flags -fno-tree-loop-distribute-patterns)
    if(level GREATER 2 AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER 12)
      # It would copy a struct of packs in halves of a pack, which stalls the next load.
      list(APPEND flags -mmove-max=512 -mstore-max=512)
    endif()
  endif()
  set(${result} ${flags} PARENT_SCOPE)
endfunction()
