add_library(lotpack)
add_library(lotpack::lotpack ALIAS lotpack)

foreach(layer ${LOTPACK_LAYERS})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  target_sources(lotpack PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${layer})
endforeach()
# These call the solver, which the fuzz targets of the readers beside them are built without.
set_source_files_properties(cover/cover.cpp call/call.cpp call/desk.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(lotpack PROPERTIES UNITY_BUILD_MODE GROUP)

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
lotpack_embed(lotpack page/report.html examples/orders.csv examples/mill.toml
  examples/depot/export.csv examples/depot/fleet.csv examples/depot/depot.toml
  examples/cutting/cuts.csv examples/cutting/saw.toml)

# The library checks its proofs with the verifier, whose headers it names from the root.
target_sources(lotpack PRIVATE $<TARGET_OBJECTS:lotpack_verify>)
target_include_directories(lotpack PRIVATE ${PROJECT_SOURCE_DIR})

target_compile_features(lotpack PUBLIC cxx_std_20)
target_compile_definitions(lotpack PRIVATE LOTPACK_VERSION="${PROJECT_VERSION}")
target_include_directories(lotpack
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(lotpack PRIVATE
  fmt::fmt nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus Threads::Threads
  PkgConfig::Clp PkgConfig::Formats PkgConfig::Utf8proc)
