#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace vfr
{

/// Which of the ranks on a node are about to take the memory.
enum class NeededBy
{
  EveryRank,
  OneRank
};

/// Throws an Error unless `bytes` more would fit in the memory that this process may use.
/// The message reads "<what> needs 12 GB of memory, and 8 GB are available. <remedy>".
void requireMemory(double bytes, const std::string& what, const std::string& remedy,
  NeededBy neededBy = NeededBy::EveryRank);

/// Asks for large pages under a large block not yet written to: far fewer page faults.
void preferLargePages(void* block, std::size_t bytes);

/// Addresses that take up memory only where they are written. Throws std::bad_alloc.
std::shared_ptr<void> reserveAddresses(std::size_t bytes);

/// Leaves new elements unset, so that the threads that fill them are the first to touch them.
template <typename T>
struct UnsetAllocator : std::allocator<T>
{
  template <typename U>
  struct rebind
  {
    using other = UnsetAllocator<U>;
  };

  T* allocate(std::size_t count)
  {
    T* block = std::allocator<T>::allocate(count);
    preferLargePages(block, count * sizeof(T));
    return block;
  }

  template <typename U>
  void construct(U* place)
  {
    ::new (static_cast<void*>(place)) U;
  }
};

/// A vector whose resize() leaves numbers unset.
template <typename T>
using Buffer = std::vector<T, UnsetAllocator<T>>;

} // namespace vfr
