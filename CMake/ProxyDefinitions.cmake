# Writes a copy of each file of ServerManagerXML/ in which <Include name="X"/> is replaced by the
# body of Shared/X.xml, and gives the copies' paths.
#
# ParaView's own way to share properties, a base proxy, puts them all before the filter's in the
# panel and leaves them out of its help page.
function(vfr_expand_proxy_definitions result)
  set(source "${PROJECT_SOURCE_DIR}/ServerManagerXML")
  file(GLOB names CONFIGURE_DEPENDS RELATIVE "${source}" "${source}/*.xml")
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${source}/*.xml")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${inputs})

  set(everything "")
  foreach(name IN LISTS names)
    file(READ "${source}/${name}" text)
    while(text MATCHES "<Include name=\"([A-Za-z]+)\"/>")
      set(tag "${CMAKE_MATCH_0}")
      file(READ "${source}/Shared/${CMAKE_MATCH_1}.xml" body)
      string(REGEX REPLACE "^.*<Shared>|</Shared>.*$" "" body "${body}")
      string(REPLACE "${tag}" "${body}" text "${text}")
    endwhile()
    set(text_${name} "${text}")
    string(APPEND everything "${name}${text}")
  endforeach()

  # ParaView writes the help pages again only if the files' paths change, so these hold a digest.
  string(MD5 digest "${everything}")
  set(copies "${CMAKE_CURRENT_BINARY_DIR}/ServerManagerXML")
  if(NOT EXISTS "${copies}/${digest}")
    file(REMOVE_RECURSE "${copies}")
    foreach(name IN LISTS names)
      file(WRITE "${copies}/${digest}/${name}" "${text_${name}}")
    endforeach()
  endif()
  list(TRANSFORM names PREPEND "${copies}/${digest}/" OUTPUT_VARIABLE paths)
  set(${result} "${paths}" PARENT_SCOPE)
endfunction()
