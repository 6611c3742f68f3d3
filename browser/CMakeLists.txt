add_executable(lotpack_browser entry.cpp)
target_link_libraries(lotpack_browser PRIVATE lotpack::lotpack)
set_target_properties(lotpack_browser PROPERTIES
  OUTPUT_NAME library LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/imports.js)
target_link_options(lotpack_browser PRIVATE
  # Above this level Binaryen would optimise the whole program once more. conda-forge's is older than
  # Emscripten asks for, and at this level has nothing to do that it cannot.
  -O1 -Wno-version-check -Wl,--strip-all
  --no-entry --js-library=${CMAKE_CURRENT_SOURCE_DIR}/imports.js
  -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_NAME=startLibrary -sDYNAMIC_EXECUTION=0
  -sEXPORTED_FUNCTIONS=_lotpack_call,_malloc,_free -sEXPORTED_RUNTIME_METHODS=HEAPU8
  -sINCOMING_MODULE_JS_API=instantiateWasm
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB
  # With the stack first, its overflow is a fault, and overwrites nothing.
  -sSTACK_SIZE=8MB -Wl,--stack-first)
