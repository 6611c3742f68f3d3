# WebAssembly for a browser, with the Emscripten that scripts/build-page installs.
include($ENV{EMSCRIPTEN}/cmake/Modules/Platform/Emscripten.cmake)
set(CMAKE_C_FLAGS_INIT -fwasm-exceptions)
# This libc++ counts std::stop_token as experimental.
set(CMAKE_CXX_FLAGS_INIT "-fwasm-exceptions -fexperimental-library")
