# Defines @NAME@::@NAME@ (shared), @NAME@::static and, if the modules were installed, @NAME@::f90.

if(TARGET @NAME@::@NAME@)
  return()
endif()

get_filename_component(_quadode_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(_quadode_lib "${_quadode_prefix}/lib/lib@NAME@")
set(_quadode_include "${_quadode_prefix}/include/@NAME@;${_quadode_prefix}/include")

add_library(@NAME@::@NAME@ SHARED IMPORTED)
set_target_properties(@NAME@::@NAME@ PROPERTIES
  IMPORTED_LOCATION "${_quadode_lib}.so.@VERSION@"
  IMPORTED_SONAME "@SONAME@"
  INTERFACE_INCLUDE_DIRECTORIES "${_quadode_include}"
  INTERFACE_LINK_LIBRARIES "m")

add_library(@NAME@::static STATIC IMPORTED)
set_target_properties(@NAME@::static PROPERTIES
  IMPORTED_LOCATION "${_quadode_lib}.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_quadode_include}"
  INTERFACE_LINK_LIBRARIES "m;pthread;dl")

if(EXISTS "${_quadode_lib}_f90.a")
  add_library(@NAME@::f90 STATIC IMPORTED)
  set_target_properties(@NAME@::f90 PROPERTIES
    IMPORTED_LOCATION "${_quadode_lib}_f90.a"
    INTERFACE_LINK_LIBRARIES @NAME@::@NAME@)
endif()

unset(_quadode_prefix)
unset(_quadode_lib)
unset(_quadode_include)
