# Builds the examples against an installed quadode:
#   cmake -B build -DCMAKE_PREFIX_PATH=$HOME/.local && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(quadode_examples C Fortran)
find_package(quadode 0.1 REQUIRED)

add_executable(integrate integrate.f)
add_executable(nag_library nag_library.f90)
add_executable(fl90 fl90.f90)
add_executable(c_library c_library.c)
add_executable(from_c from_c.c)

target_link_libraries(integrate PRIVATE quadode::quadode)
target_link_libraries(nag_library PRIVATE quadode::quadode)
target_link_libraries(fl90 PRIVATE quadode::f90)
target_link_libraries(c_library PRIVATE quadode::quadode)
target_link_libraries(from_c PRIVATE quadode::static)
