find_program(PYTEST NAMES pytest pytest-3 REQUIRED)

add_test(NAME bench COMMAND ${PYTEST} --quiet WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(bench PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/bench)

# The files of a fault are kept in planted-faults/ of the working directory.
add_test(NAME planted COMMAND ${PROJECT_SOURCE_DIR}/bench/planted.py $<TARGET_FILE:lotpack_cli> ci 45)
set_tests_properties(planted PROPERTIES COST 20)
