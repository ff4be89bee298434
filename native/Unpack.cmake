# Fetches and unpacks the source of NAME, and sets RESULT to the folder that holds its LICENSE.
function(unpack_source name result)
  execute_process(
    COMMAND "${PROJECT_SOURCE_DIR}/native/fetch" "${name}" "${ARCHIVE_FOLDER}"
    OUTPUT_VARIABLE archive OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "The source of ${name} is missing.")
  endif()
  set(folder "${CMAKE_BINARY_DIR}/source/${name}")
  file(ARCHIVE_EXTRACT INPUT "${archive}" DESTINATION "${folder}")
  file(GLOB licence "${folder}/LICENSE" "${folder}/*/LICENSE")
  configure_file("${licence}" "${CMAKE_BINARY_DIR}/out/LICENSE.${name}" COPYONLY)
  get_filename_component(root "${licence}" DIRECTORY)
  set(${result} "${root}" PARENT_SCOPE)
endfunction()
