# Compiles the SIMD kernels, the only code of ours that depends on the processor.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=x86-64-v4 CARDIAC_COMPILES_LEVELS)
execute_process(COMMAND /lib64/ld-linux-x86-64.so.2 --help OUTPUT_VARIABLE loader ERROR_QUIET)
if(CARDIAC_COMPILES_LEVELS AND loader MATCHES "x86-64-v4")
  set(default_arch portable)
else()
  set(default_arch native)
endif()
set(CARDIAC_ARCH ${default_arch} CACHE STRING "portable, a value of -march, or empty for none")

# Optimised in a debug build too: xsimd 8 does not compile against GCC's unoptimised intrinsics.
function(compile_as_kernels target arch)
  foreach(package IN LISTS our_packages)
    file(GLOB sources CONFIGURE_DEPENDS ${${package}_SOURCES_DIR}/simd/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    target_include_directories(${target} PRIVATE ${${package}_SOURCES_DIR})
    if(CARDIAC_SANITIZE)  # these checks keep every temporary in memory, and GCC then never ends
      set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS "-O2;\
-fno-sanitize=null,alignment,vptr,object-size,pointer-overflow;-fno-sanitize-address-use-after-scope")
    endif()
  endforeach()
  # Not linked, as Debian's target names a library xtl that does not exist.
  target_include_directories(${target} SYSTEM PRIVATE ${xsimd_INCLUDE_DIRS})
  target_compile_options(${target} PRIVATE -O3 -fno-fast-math -fno-math-errno -ffp-contract=fast)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12)
    # Its alias analysis takes over ten minutes on a flattened kernel, which is as fast without.
    target_compile_options(${target} PRIVATE -fno-tree-pta)
  endif()
  # With generic tuning, GCC copies structs of registers in halves, and the next loads stall.
  check_cxx_compiler_flag(-mmove-max=256 CARDIAC_COMPILES_WIDE_MOVES)
  if(CARDIAC_COMPILES_WIDE_MOVES AND arch STREQUAL "x86-64-v3")
    target_compile_options(${target} PRIVATE -mmove-max=256 -mstore-max=256)
  endif()
  if(arch)
    target_compile_options(${target} PRIVATE -march=${arch})
  endif()
  host_only(${target})
endfunction()

function(add_kernel_library target arch folder)
  add_library(${target} SHARED)
  compile_as_ours(${target})
  compile_as_kernels(${target} ${arch})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME cardiac_kernels
                        LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/${folder})
  install(TARGETS ${target} ${ARGN} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/${folder})
endfunction()

# Installed files find each other wherever the prefix is, or is moved to.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_property(TARGET lmp APPEND PROPERTY INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
set_property(TARGET lammps APPEND PROPERTY INSTALL_RPATH "$ORIGIN")

if(NOT CARDIAC_ARCH STREQUAL "portable")
  add_package_part(cardiac_kernels)
  compile_as_kernels(cardiac_kernels "${CARDIAC_ARCH}")
elseif(default_arch STREQUAL "portable")
  # One library for each level of x86-64. The loader takes the best that the processor can run.
  add_kernel_library(cardiac_kernels x86-64 . EXPORT LAMMPS_Targets)
  target_link_libraries(lammps PRIVATE cardiac_kernels)
  foreach(level v3 v4)
    add_kernel_library(cardiac_kernels_${level} x86-64-${level} glibc-hwcaps/x86-64-${level})
    add_dependencies(lammps cardiac_kernels_${level})
    set_target_properties(cardiac_kernels_${level} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endforeach()
else()
  message(FATAL_ERROR "CARDIAC_ARCH=portable needs x86-64, glibc 2.33, and GCC or Clang. "
                      "Name the oldest processor instead, as -march takes it")
endif()
