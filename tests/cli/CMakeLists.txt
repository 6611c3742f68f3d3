find_program(PYTEST NAMES pytest pytest-3 REQUIRED)

file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)

foreach(file ${files})
  string(REGEX REPLACE "test_(.*)\\.py" "cli.\\1" name ${file})
  add_test(NAME ${name} COMMAND ${PYTEST} --quiet ${file}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    LABELS cli COST 20 ENVIRONMENT LOTPACK=$<TARGET_FILE:lotpack_cli>)
endforeach()
