find_package(GTest REQUIRED)

add_subdirectory(Unit)
add_subdirectory(Pipeline)
add_subdirectory(Lint)
