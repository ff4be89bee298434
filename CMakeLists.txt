# Builds the native solvers and the proof checker. scripts/build-native runs this in the user's cache folder.
cmake_minimum_required(VERSION 3.18)
project(CliffordCnfNative C CXX)

set(ARCHIVE_FOLDER "${CMAKE_BINARY_DIR}/archives" CACHE PATH "Where source archives are kept between builds")

# No -march flag: the binaries go into packages and must run on any processor of their architecture.
set(CMAKE_BUILD_TYPE Release)
set(CMAKE_C_FLAGS_RELEASE "-O3 -DNDEBUG -w")
set(CMAKE_CXX_FLAGS_RELEASE "-O3 -DNDEBUG -w")
# As on x86-64, so that a solver takes the same steps on ARM.
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-fsigned-char;-ffp-contract=off>")
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/out")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/out")

include(native/Unpack.cmake)
include(native/Cadical.cmake)
include(native/Kissat.cmake)
include(native/DratTrim.cmake)
if(WIN32)
  include(native/Windows.cmake)
endif()
