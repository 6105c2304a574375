cmake_minimum_required(VERSION 3.20)
project(petrilint VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# No NDEBUG: the self-checks always run.
set(CMAKE_C_FLAGS_RELEASE "-O2")

option(PETRILINT_WERROR "Fail the build on a compiler warning" OFF)
set(PETRILINT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

add_compile_definitions(_GNU_SOURCE PETRILINT_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -ffp-contract=off)
if(PETRILINT_WERROR)
  add_compile_options(-Werror)
endif()
if(PETRILINT_SANITIZE)
  add_compile_options(-fsanitize=${PETRILINT_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1 -O1)
  # Some kernels may place a position-independent program where a sanitizer has its own memory.
  add_link_options(-fsanitize=${PETRILINT_SANITIZE} -no-pie)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LINKED REQUIRED IMPORTED_TARGET expat libcjson)
# Only their headers are needed: xxHash is compiled in, and the others are opened at first use (src/base/library.h).
pkg_check_modules(ON_DEMAND REQUIRED clp z3 libgvc libgit2 libxxhash)
pkg_check_modules(CMOCKA QUIET IMPORTED_TARGET cmocka)
option(PETRILINT_TESTS "Build the tests" ${CMOCKA_FOUND})

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c rules/*.c reporters/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/cli/[^/]*$")
include(reporters/html/assets.cmake)
add_library(petrilint_core STATIC ${core_sources} ${assets_source})
target_include_directories(petrilint_core PUBLIC src .)
target_include_directories(petrilint_core SYSTEM PUBLIC ${ON_DEMAND_INCLUDE_DIRS})
target_link_libraries(petrilint_core PUBLIC PkgConfig::LINKED Threads::Threads ${CMAKE_DL_LIBS} m)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.c)
list(FILTER cli_sources EXCLUDE REGEX "/main\\.c$")
add_library(petrilint_commands OBJECT ${cli_sources})
target_link_libraries(petrilint_commands PUBLIC petrilint_core)
add_executable(petrilint src/cli/main.c)
target_link_libraries(petrilint PRIVATE petrilint_commands)
# The build id keys the cache. src/repo/libgit.c explains the exported symbol.
target_link_options(petrilint PRIVATE LINKER:--build-id LINKER:--export-dynamic-symbol=mbedtls_x509_crt_parse_file)

add_subdirectory(packaging)

if(PETRILINT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
