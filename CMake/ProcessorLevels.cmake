# The core is compiled once for each level of x86-64 in VFR_LEVELS, and all else once, for any.
# Each core is then linked with the rest into a copy of the plugin that shares no symbol with
# another, so the linker cannot give one an inline function that was compiled for a newer processor.
# The copies go in one file with Plugin/Entry.cxx, which starts the best that the processor runs.

set(VFR_X86_LEVEL "auto" CACHE STRING
  "Level of x86-64: 1 (any), 2, 3 (AVX2), 4 (AVX-512), auto (this machine's) or all (1, 3 and 4)")
set_property(CACHE VFR_X86_LEVEL PROPERTY STRINGS auto all 1 2 3 4)
if(NOT VFR_X86_LEVEL MATCHES "^(auto|all|[1-4])$")
  message(FATAL_ERROR "VFR_X86_LEVEL is '${VFR_X86_LEVEL}'. Set it to auto, all, 1, 2, 3 or 4.")
endif()

function(vfr_detect_x86_level result)
  set(${result} 1 PARENT_SCOPE)
  if(CMAKE_CROSSCOMPILING)
    return()
  endif()
  if(NOT DEFINED VFR_OWN_X86_LEVEL)
    set(probe "${PROJECT_BINARY_DIR}/CMakeFiles/OwnLevel.cxx")
    file(WRITE "${probe}" "#include <Core/Runtime/Platform.cxx>
      #include <Core/Runtime/Processor.cxx>
      int main() { return vfr::processorLevel(); }")
    try_run(VFR_OWN_X86_LEVEL compiled "${PROJECT_BINARY_DIR}" "${probe}"
      CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${PROJECT_SOURCE_DIR}/Filters")
  endif()
  if(VFR_OWN_X86_LEVEL MATCHES "^[1-4]$")
    set(${result} ${VFR_OWN_X86_LEVEL} PARENT_SCOPE)
  endif()
endfunction()

# VFR_MAIN_LEVEL is that of the target vfrCore, which the unit tests link.
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(VFR_MAIN_LEVEL 1)
elseif(VFR_X86_LEVEL MATCHES "auto|all")
  vfr_detect_x86_level(VFR_MAIN_LEVEL)
else()
  set(VFR_MAIN_LEVEL ${VFR_X86_LEVEL})
endif()
set(VFR_LEVELS ${VFR_MAIN_LEVEL})
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  if(VFR_X86_LEVEL STREQUAL "all")
    # Level 2 has no wider registers than level 1.
    set(VFR_LEVELS 1 3 4)
    string(REPLACE 2 1 VFR_MAIN_LEVEL ${VFR_MAIN_LEVEL})
  endif()
  message(STATUS "Levels of x86-64: ${VFR_LEVELS}")
endif()

function(vfr_core_target result level)
  set(${result} vfrCoreLevel${level} PARENT_SCOPE)
  if(level EQUAL VFR_MAIN_LEVEL)
    set(${result} vfrCore PARENT_SCOPE)
  endif()
endfunction()

# Those of a directory and all below it: for the plugin, its modules and ParaView's wrappers of them.
function(vfr_static_libraries result directory)
  set(libraries "")
  get_property(targets DIRECTORY "${directory}" PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type STREQUAL "STATIC_LIBRARY")
      list(APPEND libraries ${target})
    endif()
  endforeach()
  get_property(below DIRECTORY "${directory}" PROPERTY SUBDIRECTORIES)
  foreach(subdirectory IN LISTS below)
    vfr_static_libraries(more "${subdirectory}")
    list(APPEND libraries ${more})
  endforeach()
  set(${result} ${libraries} PARENT_SCOPE)
endfunction()

# Gives the core to the target that paraview_add_plugin made. Call it last.
function(vfr_link_cores plugin)
  if(VFR_LEVELS STREQUAL "1")
    get_target_property(module ${plugin}::Filters ALIASED_TARGET)
    set_property(TARGET ${module} APPEND PROPERTY INTERFACE_LINK_LIBRARIES vfrCore)
    return()
  elseif(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" OR NOT CMAKE_OBJCOPY OR NOT CMAKE_NM)
    message(FATAL_ERROR "Levels of x86-64 above 1 need GNU binutils and a system with ELF files. "
      "Install binutils, or set VFR_X86_LEVEL to 1.")
  endif()
  # Clang's default may be lld, whose partial links differ.
  get_filename_component(tools "${CMAKE_LINKER}" DIRECTORY)
  find_program(VFR_GNU_LD NAMES "${CMAKE_LINKER}.bfd" ld.bfd ld HINTS "${tools}" REQUIRED)

  # The sources that ParaView wrote go in each copy, and the entry takes their place.
  add_library(vfrPluginObjects OBJECT)
  foreach(name SOURCES INCLUDE_DIRECTORIES COMPILE_DEFINITIONS LINK_LIBRARIES)
    get_property(value TARGET ${plugin} PROPERTY ${name})
    set_property(TARGET vfrPluginObjects PROPERTY ${name} "${value}")
  endforeach()
  get_property(generators TARGET ${plugin} PROPERTY MANUALLY_ADDED_DEPENDENCIES)
  if(generators)
    add_dependencies(vfrPluginObjects ${generators})
  endif()
  set_property(TARGET ${plugin} PROPERTY SOURCES Entry.cxx)
  target_link_libraries(${plugin} PRIVATE vfrBaseline)
  target_compile_options(${plugin} PRIVATE ${VFR_WARNING_FLAGS})
  # VTK and TBB keep pointers to its code until the very end of the process.
  target_link_options(${plugin} PRIVATE LINKER:-z,nodelete)

  vfr_static_libraries(wrappers "${CMAKE_CURRENT_SOURCE_DIR}")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/SealCopy.cmake")
  set(listing "")
  foreach(level IN LISTS VFR_LEVELS)
    vfr_core_target(core ${level})
    set(libraries ${wrappers} vfrBaseline ${core})
    list(TRANSFORM libraries REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
    set(copy "${CMAKE_CURRENT_BINARY_DIR}/Level${level}.o")
    add_custom_command(OUTPUT "${copy}"
      COMMAND "${CMAKE_COMMAND}" -Dlevel=${level} "-Dcopy=${copy}" "-Darchives=${archives}"
        "-Dobjects=$<TARGET_OBJECTS:vfrPluginObjects>"
        "-Dld=${VFR_GNU_LD}" "-Dnm=${CMAKE_NM}" "-Dobjcopy=${CMAKE_OBJCOPY}" -P "${script}"
      DEPENDS "${script}" ${libraries} vfrPluginObjects "$<TARGET_OBJECTS:vfrPluginObjects>"
      COMMENT "Sealing the plugin for x86-64-v${level}"
      VERBATIM)
    target_sources(${plugin} PRIVATE "${copy}")
    string(APPEND listing "VFR_COPY(${level})\n")
  endforeach()
  file(GENERATE OUTPUT Copies.inc CONTENT "${listing}")
  target_include_directories(${plugin} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
endfunction()
