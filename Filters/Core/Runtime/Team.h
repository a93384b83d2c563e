#pragma once

#include <cstddef>
#include <memory>
#include <numeric>
#include <type_traits>
#include <vector>

namespace vfr
{

/// The processes that share a job. This class itself is a team of one; Bridge/ has the MPI one.
///
/// All but rank() and size() is collective: every rank must make the same calls in the same order,
/// outside any parallel loop. A rank may leave by an exception at any time. The others' next
/// collective call then throws too, so nobody waits for ever.
class Team
{
public:
  /// The bytes to or from one rank.
  struct Parcel
  {
    void* data = nullptr;
    std::size_t bytes = 0;
  };

  static std::shared_ptr<const Team> alone();

  virtual ~Team() = default;
  virtual int rank() const { return 0; }
  virtual int size() const { return 1; }

  /// Sends outgoing[r] to rank r and fills incoming[r] from it. Both ends must know the sizes.
  virtual void transfer(
    const std::vector<Parcel>& outgoing, const std::vector<Parcel>& incoming) const;

  /// From the number that this rank gives each rank, the number that each gives this one.
  virtual std::vector<std::size_t> exchangeCounts(const std::vector<std::size_t>& counts) const;

  /// The number that each rank gives.
  virtual std::vector<std::size_t> gatherCounts(std::size_t mine) const;

  /// Fills all[r] with the parcel of rank r. They must lie end to end, as from parcelsOf().
  virtual void gatherParcels(const Parcel& mine, const std::vector<Parcel>& all) const;

  /// Replaces each value by its sum, or its maximum, over the ranks.
  virtual void sumEach(double* /*values*/, std::size_t /*count*/) const {}
  virtual void maxEach(unsigned char* /*values*/, std::size_t /*count*/) const {}

  bool any(bool mine) const;
  double sum(double mine) const;
  /// The sum over the ranks before this one.
  std::size_t countBefore(std::size_t mine) const;

  /// Sends outgoing[r] to rank r. Returns what each rank sent here.
  template <typename T>
  std::vector<std::vector<T>> exchange(const std::vector<std::vector<T>>& outgoing) const
  {
    std::vector<std::size_t> counts;
    std::vector<Parcel> sent;
    for (const std::vector<T>& items : outgoing)
    {
      counts.push_back(items.size());
      sent.push_back(parcelOf(items.data(), items.size()));
    }
    std::vector<std::vector<T>> incoming;
    std::vector<Parcel> received;
    for (const std::size_t count : exchangeCounts(counts))
    {
      received.push_back(parcelOf(incoming.emplace_back(count).data(), count));
    }
    transfer(sent, received);
    return incoming;
  }

  /// Every rank's items, one rank after another.
  template <typename Vector>
  Vector gather(Vector mine) const
  {
    if (size() == 1)
    {
      return mine;
    }
    const auto counts = gatherCounts(mine.size());
    Vector all(std::accumulate(counts.begin(), counts.end(), std::size_t{ 0 }));
    gatherParcels(parcelOf(mine.data(), mine.size()), parcelsOf(all.data(), counts));
    return all;
  }

  template <typename T>
  static Parcel parcelOf(const T* items, std::size_t count)
  {
    static_assert(std::is_trivially_copyable_v<T>);
    return { const_cast<T*>(items), count * sizeof(T) };
  }

  /// Consecutive runs of `items`, one a rank, each of `width` times its count.
  template <typename T>
  static std::vector<Parcel> parcelsOf(
    const T* items, const std::vector<std::size_t>& counts, std::size_t width = 1)
  {
    std::vector<Parcel> parcels;
    for (const std::size_t count : counts)
    {
      parcels.push_back(parcelOf(items, width * count));
      items += width * count;
    }
    return parcels;
  }
};

} // namespace vfr
