set(cadical_root "$ENV{CLIFFORDCNF_CADICAL}")
set(is_pinned OFF)
if(cadical_root)
  configure_file("${cadical_root}/LICENSE" "${CMAKE_BINARY_DIR}/out/LICENSE.cadical" COPYONLY)
else()
  unpack_source(cadical cadical_root)
  set(is_pinned ON)
endif()
file(GLOB cadical_sources "${cadical_root}/src/*.cpp" "${cadical_root}/src/*.c")
list(FILTER cadical_sources EXCLUDE REGEX "/(cadical|mobical)\\.cpp$")

# A few large translation units build several times faster than seventy small ones, and inline across files.
# Only the pinned release is known to allow that.
add_library(cadical_objects OBJECT ${cadical_sources})
set_target_properties(cadical_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON UNITY_BUILD ${is_pinned} UNITY_BUILD_BATCH_SIZE 40)
# These two reuse file-local names of other files.
set_source_files_properties("${cadical_root}/src/compact.cpp" "${cadical_root}/src/checker.cpp"
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(cadical_objects PUBLIC NBUILD NCLOSEFROM)
target_compile_options(cadical_objects PRIVATE -fno-semantic-interposition)
if(APPLE)
  target_compile_definitions(cadical_objects PUBLIC NUNLOCKED)
endif()

add_library(cadical_library SHARED)
set_target_properties(cadical_library PROPERTIES OUTPUT_NAME cadical)
target_link_libraries(cadical_library PRIVATE cadical_objects)
if(NOT APPLE AND NOT WIN32)
  target_link_options(cadical_library PRIVATE -Wl,-Bsymbolic-functions -s)
endif()

add_executable(cadical "${cadical_root}/src/cadical.cpp")
target_link_libraries(cadical PRIVATE cadical_objects)
