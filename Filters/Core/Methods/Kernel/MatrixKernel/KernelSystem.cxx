#include "Core/Methods/Kernel/MatrixKernel/KernelSystem.h"

#include "Core/Field/RadialSum.h"
#include "Core/Geometry/Walls.h"
#include "Core/Methods/Kernel/MatrixKernel/Functional.h"
#include "Core/Methods/Kernel/Tuning.h"
#include "Core/Numerics/DenseView.h"
#include "Core/Samples/Positions.h"

namespace vfr
{
namespace
{

// As store(), but not beyond `end`: the next block of rows starts there.
void storeBefore(double* column, int row, int end, Pack values)
{
  if (row + lanes <= end)
  {
    store(column + row, values);
  }
  else
  {
    for (int lane = 0; row + lane < end; ++lane)
    {
      column[row + lane] = values[lane];
    }
  }
}

// The kernel is a copy, so that the compiler knows that no store to `lower` changes it.
template <int Dimension>
void assembleBlocks(const Kernel kernel, const Matrix& positions, Matrix& lower)
{
  const int count = positions.rows();
  const ScaledRows rows(positions, kernel.metric());
  for (int j = 0; j < count; ++j)
  {
    rows.forEachRun(j / lanes * lanes, rowOf(positions, j), kernel.function(),
      [&](int row, const Pack* x, Pack square, const RadialDerivatives& phi)
      {
        Pack entries[3][3];
        kernel.entries<Dimension>(x, square, phi, entries);
        for (int left = 0; left < Dimension; ++left)
        {
          for (int top = left; top < Dimension; ++top)
          {
            storeBefore(
              lower.column(left * count + j) + top * count, row, count, entries[top][left]);
          }
        }
      });
  }
  // The kernel is even, so each block is symmetric by itself.
  for (int top = 1; top < Dimension; ++top)
  {
    for (int left = 0; left < top; ++left)
    {
      lower.mirrorLower(top * count, left * count, count);
    }
  }
}

std::vector<double> nearnessOf(const SampleFormat& format, const Stencil& stencil)
{
  if (stencil.onWalls == 0)
  {
    return {};
  }
  const Neighbours measured(stencil.samples.begin(), stencil.samples.end() - stencil.onWalls);
  // They fill about half of their ball.
  const double spacing = ballAround(measured).radius *
    std::pow(unitBallVolume(format.dimension) / 2 / static_cast<double>(measured.size()),
      1.0 / format.dimension);
  constexpr double reachInSpacings = 2;
  std::vector<double> nearness(stencil.samples.size());
  for (std::size_t i = 0; i < measured.size(); ++i)
  {
    const auto [wall, foot] = format.walls->nearest(measured[i].sample->position);
    nearness[i] = wall->condition != WallCondition::MaskOnly
      ? std::exp(-std::abs(foot.distance) / (reachInSpacings * spacing))
      : 0;
  }
  return nearness;
}

} // namespace

KernelSystem::KernelSystem(const KernelForm& form, const Stencil& stencil)
  : form_(form)
  , spacing_(stencil.metric)
  , positions_(positionsOf(stencil.samples))
  , directions_(form.format.directional() ? samples() : 0, 3)
  , onWalls_(static_cast<int>(stencil.onWalls))
  , nearness_(nearnessOf(form.format, stencil))
  , sharedErrors_(
      form.noise.correlations({ stencil.samples.begin(), stencil.samples.end() - onWalls_ }))
  , values_(samples() * form.rowsPerSample(), form.separable() ? form.components : 1)
  , trend_(form, stencil.samples)
{
  for (int i = 0; i < samples(); ++i)
  {
    const Sample& sample = *stencil.samples[i].sample;
    weights_.push_back(sample.weight * std::exp(form.wallEmphasis * nearnessToWall(i)));
    noiseShares_.push_back(form.noise.sharesAt(sample.value, form.components));
    if (isOnWall(i))
    {
      slipNormals_.push_back(form.format.directional() ? Point{} : sample.extra);
    }
    for (int c = 0; c < form.components; ++c)
    {
      if (form.format.directional())
      {
        values_(i, 0) = sample.value[0];
        directions_(i, c) = sample.extra[c];
      }
      else
      {
        (form.separable() ? values_(i, c) : values_(c * samples() + i, 0)) =
          sample.value[form.firstComponent + c];
      }
    }
  }
  trendOfValues_ = trend_.removeFrom(values_);
  for (int j = 0; j < sharedErrors_.columns(); ++j)
  {
    for (int i = j; i < sharedErrors_.rows(); ++i)
    {
      sharedErrors_(i, j) /= std::sqrt(weights_[i] * weights_[j]);
    }
  }
}

double KernelSystem::covariance(const Hyperparameters& at, Matrix& lower) const
{
  assemble(kernelAt(at), lower);
  const double noiseRatio = std::exp(at[logNoise]);
  for (int c = 0; c < form_.rowsPerSample(); ++c)
  {
    for (int j = 0; j < samples() - onWalls_; ++j)
    {
      const double noise = noiseRatio * (form_.rowsPerSample() > 1 ? noiseShares_[j][c] : 1);
      double* column = &lower(c * samples(), c * samples() + j);
      column[j] += noise / weights_[j];
      for (int i = j + 1; i < sharedErrors_.rows(); ++i)
      {
        column[i] += noise * sharedErrors_(i, j);
      }
    }
  }
  addWallNoise(noiseRatio, lower);
  return 0;
}

void KernelSystem::addWallNoise(double noise, Matrix& lower) const
{
  // A wall is as exact as its facets are, and a smooth kernel would ring on their edges.
  constexpr double shareOfNoise = 1e-2; // Of the best sample's.
  const double exact =
    std::max(shareOfNoise * noise / *std::max_element(weights_.begin(), weights_.end()),
      std::min(noise, leastNoiseRatio));
  // Along a wall that slips, the value is a guess that only centres the trend.
  constexpr double unknown = 1e3;
  const int rows = form_.rowsPerSample();
  for (int i = 0, j = samples() - onWalls_; i < onWalls_; ++i, ++j)
  {
    const Point& normal = slipNormals_[i];
    const bool slips = normal != Point{};
    for (int c = 0; c < rows; ++c)
    {
      // The third component of stereo PIV lies along every wall.
      lower(c * samples() + j, c * samples() + j) +=
        slips && form_.firstComponent > 0 ? unknown : exact;
      for (int d = 0; slips && rows > 1 && d <= c; ++d)
      {
        lower(c * samples() + j, d * samples() + j) +=
          unknown * ((c == d ? 1 : 0) - normal[c] * normal[d]);
      }
    }
  }
}

void KernelSystem::assemble(const Kernel& kernel, Matrix& lower) const
{
  lower.reshape(values_.rows(), values_.rows());
  if (form_.rowsPerSample() == 2)
  {
    assembleBlocks<2>(kernel, positions_, lower);
  }
  else if (form_.rowsPerSample() == 3)
  {
    assembleBlocks<3>(kernel, positions_, lower);
  }
  else
  {
    const ScaledRows rows(positions_, kernel.metric());
    for (int j = 0; j < samples(); ++j)
    {
      fillColumn(kernel, rows, rowOf(positions_, j),
        form_.separable() ? Point{} : rowOf(directions_, j), j, lower.column(j));
    }
  }
  trend_.addCovariance(lower);
}

void KernelSystem::fillColumn(const Kernel& kernel, const ScaledRows& rows, const Point& point,
  const Point& direction, int begin, double* column) const
{
  const int count = samples();
  rows.forEachRun(begin, point, kernel.function(),
    [&](int row, const Pack* x, Pack square, const RadialDerivatives& phi)
    {
      if (form_.separable())
      {
        store(column + row, phi.d[0]);
        return;
      }
      for (int c = 0; c < form_.rowsPerSample(); ++c)
      {
        Pack measured[3];
        for (int axis = 0; axis < 3; ++axis)
        {
          measured[axis] = form_.format.directional() ? load(directions_.column(axis) + row)
                                                      : broadcast(axis == c ? 1 : 0);
        }
        storeBefore(
          column + c * count, row, count, kernel.between(measured, direction, x, square, phi));
      }
    });
}

std::pair<Matrix, Polynomial> KernelSystem::expand(const Matrix& solution) const
{
  Matrix vectors(samples(), form_.components);
  for (int c = 0; c < form_.components; ++c)
  {
    double* column = vectors.column(c);
    for (int i = 0; i < samples(); ++i)
    {
      column[i] = form_.format.directional() ? solution(i, 0) * directions_(i, c)
        : form_.separable()                  ? solution(i, c)
                                             : solution(c * samples() + i, 0);
    }
  }
  return { std::move(vectors),
    trend_.polynomial(toMatrix(
      view(trendOfValues_) + view(trend_.basis()).transpose().lazyProduct(view(solution)))) };
}

std::vector<std::array<double, 2>> KernelSystem::posteriorVariance(
  const Kernel& kernel, const Matrix& factor, const Matrix& points) const
{
  const std::vector<Functional> functionals = functionalsOf(form_, kernel);
  const int perPoint = static_cast<int>(functionals.size());
  Matrix cross(values_.rows(), points.rows() * perPoint);
  const ScaledRows rows(positions_, kernel.metric());
  Matrix term(values_.rows(), 1);
  Matrix ofTrend(trend_.basis().columns(), cross.columns());
  for (int column = 0; column < cross.columns(); ++column)
  {
    for (const auto& [offset, direction, share] : functionals[column % perPoint].terms)
    {
      const Point point = rowOf(points, column / perPoint) + offset;
      fillColumn(kernel, rows, point, direction, 0, term.column(0));
      trend_.addTerms(point, share * direction, ofTrend.column(column));
      for (int row = 0; row < cross.rows(); ++row)
      {
        cross(row, column) += share * term(row, 0);
      }
    }
  }
  view(cross).noalias() += view(trend_.basis()) * view(ofTrend);
  solveLower(factor, cross);
  std::vector<std::array<double, 2>> variances(points.rows());
  for (int number = 0; number < perPoint; ++number)
  {
    const Functional& functional = functionals[number];
    const double ofKernel = priorVariance(kernel, functional);
    for (int point = 0; point < points.rows(); ++point)
    {
      const int column = point * perPoint + number;
      const double prior = ofKernel + view(ofTrend).col(column).squaredNorm();
      const double* explained = cross.column(column);
      // The floor is the round-off of the difference.
      variances[point][functional.ofCurl ? 1 : 0] +=
        functional.count * std::max(prior - dot(explained, explained, cross.rows()), 1e-15 * prior);
    }
  }
  return variances;
}

} // namespace vfr
