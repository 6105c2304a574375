# dpkg-shlibdeps does not see the libraries that are opened at first use. Each is needed in the version that the build
# saw, so its package is the one that holds the file behind the development link. Graphviz's plugins come with libgvc.
set(packages git)
foreach(link ${CPACK_PETRILINT_LOADED_LIBRARIES})
  file(REAL_PATH ${link} library)
  execute_process(COMMAND dpkg-query --search ${library} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[^:]+" package "${owner}")
  list(APPEND packages ${package})
endforeach()
list(JOIN packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
