unpack_source(kissat kissat_root)
file(GLOB kissat_sources "${kissat_root}/src/*.c")
file(STRINGS "${kissat_root}/VERSION" kissat_version)

# Kissat's own script would write the build machine's name and folder into the binary.
file(CONFIGURE OUTPUT "${CMAKE_BINARY_DIR}/kissat-header/build.h" CONTENT [[
#define VERSION "@kissat_version@"
#define COMPILER "@CMAKE_C_COMPILER_ID@ @CMAKE_C_COMPILER_VERSION@"
#define ID "unknown"
#define BUILD "CliffordCnf"
#define DIR "."
]] @ONLY)

add_executable(kissat ${kissat_sources})
target_include_directories(kissat PRIVATE "${CMAKE_BINARY_DIR}/kissat-header")
target_link_libraries(kissat PRIVATE m)
