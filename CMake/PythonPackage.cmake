# Writes a source file that embeds the Python package in the folder `package`, and gives its path.
#
# ParaView's own way, PYTHON_MODULES, does not serve: ParaView 6 runs each such file alone as it
# loads the plugin, and a package's files cannot then import one another.
function(vfr_embed_python_package result package)
  file(GLOB files CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${package}/*.py")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})

  set(modules "")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    file(READ "${file}" source)
    string(APPEND modules "    registerModule(\"${name}\", R\"python(${source})python\");\n")
  endforeach()

  set(${result} "${CMAKE_CURRENT_BINARY_DIR}/PythonPackage.cxx" PARENT_SCOPE)
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/PythonPackage.cxx.in" PythonPackage.cxx @ONLY)
endfunction()
