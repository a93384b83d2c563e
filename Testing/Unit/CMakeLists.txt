find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cxx)
add_executable(vfrUnitTests ${sources})
target_include_directories(vfrUnitTests PRIVATE .)
target_compile_definitions(vfrUnitTests PRIVATE VFR_TEST_DATA="${PROJECT_SOURCE_DIR}/Testing/Data")
vfr_numeric_flags(flags ${VFR_MAIN_LEVEL})
# The time goes in the library under test; optimising the tests would only slow the build.
target_compile_options(vfrUnitTests PRIVATE 
  ${VFR_WARNING_FLAGS} -Wno-missing-field-initializers ${flags} -O0)
target_precompile_headers(vfrUnitTests PRIVATE <gmock/gmock.h> <random>)
target_link_libraries(vfrUnitTests PRIVATE vfrCore vfrXsimd GTest::gmock GTest::gtest_main)
vfr_unite_by_folder(vfrUnitTests)
gtest_discover_tests(vfrUnitTests TEST_PREFIX "Unit." DISCOVERY_MODE PRE_TEST
  PROPERTIES TIMEOUT 300)
