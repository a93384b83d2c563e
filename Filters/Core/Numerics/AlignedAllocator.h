#pragma once

#include "Core/Runtime/Memory.h"

#include <cstdint>
#include <new>

namespace vfr
{

/// Starts each block at a cache line. Eigen splits its loops by the address, so only a fixed
/// alignment gives repeatable round-off; and that of a vector type follows the flags of each file.
template <typename T>
struct AlignedAllocator : UnsetAllocator<T>
{
  static constexpr std::size_t alignment = 64;

  template <typename U>
  struct rebind
  {
    using other = AlignedAllocator<U>;
  };

  // Not by the aligned operator new. In glibc that cannot reuse the hole that a block of the same
  // size has left, so each patch's matrix would take new memory. The byte before a block says how
  // far it was moved.
  T* allocate(std::size_t count)
  {
    auto* start = static_cast<unsigned char*>(::operator new(count * sizeof(T) + alignment));
    const std::size_t shift = alignment - reinterpret_cast<std::uintptr_t>(start) % alignment;
    start[shift - 1] = static_cast<unsigned char>(shift);
    preferLargePages(start + shift, count * sizeof(T));
    return reinterpret_cast<T*>(start + shift);
  }

  void deallocate(T* block, std::size_t)
  {
    auto* bytes = reinterpret_cast<unsigned char*>(block);
    ::operator delete(bytes - bytes[-1]);
  }
};

} // namespace vfr
