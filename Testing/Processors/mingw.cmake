# The toolchain of ./run check mingw.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
# Its mathematical functions use the x87, whose precision it raises in the main thread and not in
# those of TBB. CRT_fp8.o leaves that as Windows sets it, so results do not depend on the thread.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -l:CRT_fp8.o")
