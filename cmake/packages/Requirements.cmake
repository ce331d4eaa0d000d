# Refuses tools and libraries older than those of doc/install.rst, before anything is compiled.
function(require_version name found oldest)
  if(found VERSION_LESS oldest)
    message(FATAL_ERROR "CARDIAC needs ${name} ${oldest} or later, and this is ${name} ${found}")
  endif()
endfunction()

function(require_lammps root)
  file(STRINGS ${root}/src/version.h line REGEX "LAMMPS_VERSION")
  string(REGEX MATCH "([0-9]+) ([A-Z][a-z][a-z])[a-z]* ([0-9]+)" release "${line}")
  set(months Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec)
  list(FIND months "${CMAKE_MATCH_2}" months_past)
  if("${CMAKE_MATCH_3}.${months_past}.${CMAKE_MATCH_1}" VERSION_LESS 2025.1.4)
    message(FATAL_ERROR "CARDIAC needs LAMMPS 4 Feb 2025 or later, and ${root} is LAMMPS ${release}")
  endif()
endfunction()

require_version(CMake ${CMAKE_VERSION} 3.20)
if(CMAKE_CXX_STANDARD LESS 17 OR CMAKE_CXX_STANDARD EQUAL 98)
  message(FATAL_ERROR "CARDIAC needs C++17 or later, and CMAKE_CXX_STANDARD is ${CMAKE_CXX_STANDARD}")
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  require_version(GCC ${CMAKE_CXX_COMPILER_VERSION} 11)
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  require_version(Clang ${CMAKE_CXX_COMPILER_VERSION} 13)
endif()

# Clang and the vendors' compilers borrow the library of the system's GCC, which may be far older.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("#include <charconv>
int main() { char text[] = \"1\"; double x; std::from_chars(text, text + 1, x); }" CARDIAC_PARSES_DOUBLES)
if(NOT CARDIAC_PARSES_DOUBLES)
  unset(CARDIAC_PARSES_DOUBLES CACHE)
  message(FATAL_ERROR "CARDIAC needs the C++ library of GCC 11 or later, for std::from_chars of a "
                      "double. Load a newer GCC beside ${CMAKE_CXX_COMPILER}")
endif()

# No version is asked for, since xsimd would then answer only to its own major version.
find_package(xsimd CONFIG)
if(NOT xsimd_FOUND)
  message(FATAL_ERROR "CARDIAC needs the xsimd headers (Debian: libxsimd-dev)")
endif()
require_version(xsimd "${xsimd_VERSION}" 8)
