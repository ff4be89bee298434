unpack_source(drat-trim drat_trim_root)
add_executable(drat-trim "${drat_trim_root}/drat-trim.c")
