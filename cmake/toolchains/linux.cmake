# Linux with glibc 2.17 or later, with the GCC that scripts/build-wheel installs. Its runtimes are
# linked in, and kept from other modules of the same process.
set(tools ${CMAKE_CURRENT_LIST_DIR}/../../build/tools/old-linux/bin)
cmake_path(NORMAL_PATH tools)
set(CMAKE_C_COMPILER ${tools}/x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${tools}/x86_64-conda-linux-gnu-g++)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc -s -Wl,--gc-sections,--exclude-libs,ALL")
set(CMAKE_MODULE_LINKER_FLAGS_INIT ${CMAKE_EXE_LINKER_FLAGS_INIT})
