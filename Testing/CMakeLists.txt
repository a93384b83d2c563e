find_package(GTest REQUIRED)

add_subdirectory(Unit)
add_subdirectory(Pipeline)
add_subdirectory(Parallel)
add_subdirectory(Lint)
add_subdirectory(Compatibility)
add_subdirectory(GUI)
add_subdirectory(Install)
