#pragma once

// All that the plugin asks of the operating system and the processor. Compiler.h is its like for
// the compiler, and the test Lint.portability keeps such code out of every other file.

#include <cstddef>
#include <cstdint>
#include <optional>

namespace vfr
{

/// The machine's memory, in bytes.
std::uint64_t physicalMemory();

/// The bytes of it that this process holds, or 0 if that cannot be told.
std::uint64_t residentMemory();

/// How many more bytes of addresses this process may take, if it has a limit.
std::optional<std::uint64_t> addressesLeft();

/// Asks for large pages under the whole ones that lie in a block.
void adviseLargePages(void* block, std::size_t bytes);

/// Zeros that take up memory only where they are written, or null.
void* mapPages(std::size_t bytes);
void unmapPages(void* block, std::size_t bytes);

/// The words of CPUID that tell the levels of x86-64 apart.
struct ProcessorFeatures
{
  std::uint32_t basic = 0;          ///< ECX of leaf 1.
  std::uint32_t structured = 0;     ///< EBX of leaf 7.
  std::uint32_t extended = 0;       ///< ECX of leaf 0x80000001.
  std::uint32_t savedRegisters = 0; ///< XCR0: those that the operating system lets programs use.
};

/// All zero on other architectures.
ProcessorFeatures processorFeatures();

} // namespace vfr
