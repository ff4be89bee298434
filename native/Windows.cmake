# What the solvers, which are written for Unix, need from mingw-w64.
enable_language(RC)

foreach(part cadical_objects cadical kissat drat-trim)
  # Kissat packs bit fields of different types into one word, which Microsoft's layout would not.
  target_compile_options(${part} PRIVATE $<$<COMPILE_LANGUAGE:C,CXX>:-mno-ms-bitfields>)
  target_compile_definitions(${part} PRIVATE getc_unlocked=_getc_nolock putc_unlocked=_putc_nolock)
endforeach()

# They need no library that Windows lacks, and get the stack that Linux gives.
foreach(binary cadical_library cadical kissat drat-trim)
  target_link_options(${binary} PRIVATE -static -s -Wl,--stack,0x800000)
endforeach()
target_link_libraries(cadical_objects PUBLIC psapi)

# This file includes windows.h, whose macros clash with names in the others.
set_source_files_properties("${cadical_root}/src/resources.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Windows has no alarm. Kissat uses one only for its own time limit, which CliffordCnf never sets.
target_compile_definitions(kissat PRIVATE SIGALRM=SIGBREAK alarm=abs)
target_include_directories(kissat PRIVATE native/windows)

# drat-trim keeps offsets into its clauses in a long, which has only 32 bits on Windows.
file(READ "${drat_trim_root}/drat-trim.c" text)
string(REGEX REPLACE "([^a-z])long([^a-z])" "\\1long long\\2" text "${text}")
string(REGEX REPLACE "%l([diu])" "%ll\\1" text "${text}")
file(WRITE "${drat_trim_root}/drat-trim.c" "${text}")

foreach(program cadical kissat drat-trim)
  target_sources(${program} PRIVATE native/windows/binary.c native/windows/utf8.rc)
endforeach()

find_file(mingw_notices NAMES mingw-w64-common/copyright mingw64-crt/COPYING.MinGW-w64-runtime.txt
  PATHS /usr/share/doc /usr/share/licenses REQUIRED)
configure_file("${mingw_notices}" "${CMAKE_BINARY_DIR}/out/THIRD-PARTY-NOTICES.mingw-w64.txt" COPYONLY)
