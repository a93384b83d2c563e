#pragma once

#include "Core/Geometry/Metric.h"
#include "Core/Runtime/Progress.h"
#include "Core/Runtime/Team.h"
#include "Core/Samples/PointTree.h"
#include "Core/Samples/SampleTable.h"

#include <atomic>
#include <functional>
#include <memory>

namespace vfr
{

/// A rank's run of the sorted samples, before it is indexed.
struct SampleShare
{
  std::vector<PointTree::Leaf> leaves;
  int width = 0; ///< The number of columns; see SampleTable.
  /// Writes the samples of all the leaves, in order, and their columns.
  std::function<void(Sample* rows, double* columns)> write;
};

/// All the samples of a team, in the fit's coordinates and in Morton order. Their order and the
/// answer to every search are the same however the input was ordered or split.
///
/// A rank holds its own run of them, and those it has fetched. Search only from the work of
/// forEach(), which fetches what is missing, or where such work has already searched.
class Samples
{
public:
  using Pointer = std::shared_ptr<const Samples>;

  /// Each thinned set keeps one sample in this many.
  static constexpr std::size_t thinning = 32;

  /// Collective.
  Samples(const SampleFormat& format, const SampleShare& share, const MortonCurve& curve,
    std::shared_ptr<const Team> team);

  const SampleFormat& format() const { return format_; }
  int dimension() const { return format_.dimension; }
  std::size_t size() const { return tree_.size(); }
  const Box& bounds() const { return tree_.nodes()[0].box; }
  const PointTree& tree() const { return tree_; }
  /// No other set in this process has the same, even after this one is gone.
  std::uint64_t serialNumber() const { return serialNumber_; }
  const Team& team() const { return *team_; }
  const std::shared_ptr<const Team>& sharedTeam() const { return team_; }

  /// This rank's own run.
  std::size_t ownBegin() const { return runStarts_[team_->rank()]; }
  std::size_t ownEnd() const { return runStarts_[team_->rank() + 1]; }
  /// Whether a node of the tree starts in it. A leaf is never parted between ranks.
  bool owns(const PointTree::Node& node) const
  {
    return node.begin >= ownBegin() && node.begin < ownEnd();
  }

  const Sample& operator[](std::size_t index) const { return rows_[index]; }
  std::size_t indexOf(const Sample& sample) const { return &sample - rows_; }

  /// The columns of a sample that is here. One from a thinned set has them in that set.
  int width() const { return width_; }
  const double* columnsOf(const Sample& sample) const { return columnsAt(indexOf(sample)); }

  /// A thinned set that every rank holds whole; null if this one is small.
  const Samples* thinned() const { return thinned_.get(); }

  /// Of about `count` samples spread evenly over the order, those in this rank's own run.
  std::vector<Sample> ownSelection(std::size_t count) const;
  std::vector<std::size_t> ownSelectionIndices(std::size_t count) const;

  /// In order, the largest nodes of the tree that hold some of the own run, and either are leaves
  /// or have at most `size` samples.
  std::vector<const PointTree::Node*> ownGroups(std::size_t size) const;

  /// The samples of a node of the tree, in order, with no distances.
  void findInNode(const PointTree::Node& node, Neighbours& found) const;

  /// The samples in the ball whose index is a multiple of `stride`.
  void findInBall(const Ball& ball, Neighbours& found, std::size_t stride = 1) const;
  /// A search with a metric measures the radius and all distances in it.
  void findInBall(const Ball& ball, Neighbours& found, const Metric& metric) const;

  /// The `count` nearest, or all if there are fewer, and any that tie with the last. Returns the
  /// distance to the farthest. It leaves out those across a wall, and may then find fewer.
  double findNearest(
    const Point& centre, std::size_t count, Neighbours& found, const Metric& metric = {}) const;

  /// Takes out those that lie across a wall from a point.
  void keepVisible(const Point& from, Neighbours& found) const;

  /// The nearest sample that lies over 45 degrees from the line or plane of the first `known`
  /// axes, or null.
  const Sample* findNearestAcross(const Point& centre, const Orientation& axes, int known) const;

  /// The samples within `reach` of a box, of those that are here, with no distances.
  void findFetchedNear(const Box& box, double reach, Neighbours& found) const;

  bool holdsMoreThan(const Ball& ball, std::size_t count, const Metric& metric = {}) const;

  /// Collective. Runs `work` for each number below `count`, on all threads. A call whose search
  /// needs another rank's samples is abandoned there, and made again once they have come.
  void forEach(std::size_t count, const std::function<void(std::size_t)>& work,
    const Progress& progress = {}) const;

  /// Collective. Fetches the samples in a box ahead of need, which spares those second calls.
  void fetch(const Box& box) const;

  /// Collective. The set without the samples whose flag is set; one flag for each of the own run.
  /// `amend`, if given, may change the value and weight of each that stays, given its old index.
  Pointer without(const std::vector<char>& dropped,
    const std::function<void(std::size_t, Sample&)>& amend = {}) const;

  Pointer amended(const std::function<void(std::size_t, Sample&)>& amend) const
  {
    return without(std::vector<char>(ownEnd() - ownBegin()), amend);
  }

  /// Collective. The same places in another format, with the values that `convert` gives them and
  /// no columns.
  Pointer converted(const SampleFormat& format, const std::function<void(Sample&)>& convert) const;

  /// Collective. The samples that have a finite number in a column, as a set of scalars with no
  /// columns: each has the value (number - offset) / unit. Null if there are none.
  Pointer scalarsOf(int column, double offset, double unit) const;

private:
  enum class Presence : char
  {
    Elsewhere,
    Wanted,
    Here
  };
  struct Missing
  {
  };

  /// The searches, for a `Ruler` that gives squared distances from their centre.
  template <typename Ruler>
  void findWithin(const Ruler& ruler, double radius, Neighbours& found, std::size_t stride) const;
  template <typename Ruler>
  double findNearestBy(const Ruler& ruler, std::size_t count, Neighbours& found) const;

  /// Whether a leaf's samples are here. If not, it notes the wish for them.
  bool request(const PointTree::Node& leaf) const;
  /// Collective. Returns whether any rank had a wish.
  bool fetchRequested() const;
  void thin();
  double* columnsAt(std::size_t index) const { return columns_ + index * width_; }
  /// The own run without the flagged samples. `write` is given each that stays, by its old index
  /// and its new place in the run.
  using Write =
    std::function<void(std::size_t from, std::size_t to, Sample* rows, double* columns)>;
  SampleShare shareWithout(const std::vector<char>& dropped, const Write& write) const;

  static inline std::atomic<std::uint64_t> setsMade{ 0 };

  std::uint64_t serialNumber_ = ++setsMade;
  SampleFormat format_;
  MortonCurve curve_;
  std::shared_ptr<const Team> team_;
  PointTree tree_;
  std::vector<std::size_t> runStarts_;
  std::shared_ptr<void> memory_;
  Sample* rows_;
  int width_;
  double* columns_; ///< After the rows, in the same memory.
  /// For each node; empty in a team of one.
  mutable std::vector<std::atomic<Presence>> presence_;
  Pointer thinned_;
};

} // namespace vfr
