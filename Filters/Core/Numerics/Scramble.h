#pragma once

#include <cstdint>

namespace vfr
{

/// Scatters numbers evenly over all 64 bits, however they lie: the last step of SplitMix64 (Steele,
/// Lea and Flood, 2014).
inline std::uint64_t scrambled(std::uint64_t bits)
{
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/// A hash of some numbers, from that of all but the last.
inline std::uint64_t scrambled(std::uint64_t hash, std::uint64_t next)
{
  return scrambled(hash + 0x9e3779b97f4a7c15 * (1 + next));
}

} // namespace vfr
