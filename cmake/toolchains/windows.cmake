# 64-bit Windows, with Debian's MinGW. The runtimes are linked in, so no DLL goes with a product.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
# A layer in one file has more sections than the usual object format allows.
set(CMAKE_CXX_FLAGS_INIT -Wa,-mbig-obj)
# As much stack as Linux gives.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -s -Wl,--gc-sections,--no-insert-timestamp,--stack,8388608")
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-static -s -Wl,--gc-sections,--no-insert-timestamp")
