pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support OBJECT ${support_sources})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC FIXTURES="${PROJECT_SOURCE_DIR}/fixtures" DOCS="${PROJECT_SOURCE_DIR}/docs")
target_link_libraries(test_support PUBLIC petrilint_core PkgConfig::CMOCKA)

add_executable(bench_sorts EXCLUDE_FROM_ALL bench/sorts.c)
target_link_libraries(bench_sorts PRIVATE test_support)

# Each file is one cmocka program.
file(GLOB test_sources CONFIGURE_DEPENDS unit/test_*.c random/test_*.c)
foreach(source ${test_sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_subdirectory(fuzz)

# Each file is one program of whole-command tests. The system's Python comes first, since it has the system's modules.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(script ${command_tests})
  get_filename_component(name ${script} NAME_WE)
  string(REGEX REPLACE "^test_" "cli_" label ${name})
  add_test(NAME ${label} COMMAND ${PYTHON} -B -m unittest ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${label} PROPERTIES ENVIRONMENT PETRILINT=$<TARGET_FILE:petrilint>)
endforeach()
