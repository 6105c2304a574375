file(GLOB target_sources CONFIGURE_DEPENDS *.c)
list(FILTER target_sources EXCLUDE REGEX "/(libfuzzer|test_fuzz_cases)\\.c$")
add_library(fuzz_targets OBJECT ${target_sources})
target_link_libraries(fuzz_targets PUBLIC test_support)

add_executable(test_fuzz_cases test_fuzz_cases.c)
target_compile_definitions(test_fuzz_cases PRIVATE FUZZ_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
target_link_libraries(test_fuzz_cases PRIVATE fuzz_targets test_support)
add_test(NAME test_fuzz_cases COMMAND test_fuzz_cases)

# Needs Clang, and fuzzer-no-link among the sanitizers: `./dev fuzz` sets both.
add_executable(fuzz EXCLUDE_FROM_ALL libfuzzer.c)
target_link_libraries(fuzz PRIVATE fuzz_targets test_support)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
