# The /omp and /kk styles live in our packages, not in LAMMPS's OPENMP and KOKKOS folders.
if(PKG_KOKKOS AND KOKKOS_PREC AND NOT KOKKOS_PREC MATCHES "^(double|DOUBLE)$")
  message(FATAL_ERROR "CARDIAC's /kk styles need KOKKOS_PREC=double, and it is ${KOKKOS_PREC}")
endif()

foreach(package IN LISTS our_packages)
  if(PKG_OPENMP)
    RegisterStyles(${${package}_SOURCES_DIR}/omp)
  endif()
  if(PKG_KOKKOS)
    RegisterStyles(${${package}_SOURCES_DIR}/kokkos)
  endif()
endforeach()
