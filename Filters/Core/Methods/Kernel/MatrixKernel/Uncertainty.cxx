#include "Core/Methods/Kernel/MatrixKernel/Uncertainty.h"

#include "Core/Field/Composition.h"
#include "Core/Field/Polynomial.h"
#include "Core/Samples/LocalPolynomial.h"

namespace vfr
{
namespace
{

std::vector<Point> logVariances(
  const KernelSystem& system, const LocalFit& fit, const Matrix& factor, const Matrix& points)
{
  std::vector<Point> logs;
  for (const auto& [ofValue, ofCurl] :
    system.posteriorVariance(system.kernelAt(fit.at), factor, points))
  {
    logs.push_back(
      { std::log(ofValue * fit.variance + 1e-200), std::log(ofCurl * fit.variance + 1e-200), 0 });
  }
  return logs;
}

class ExactLogVariance : public Field
{
public:
  ExactLogVariance(KernelSystem system, LocalFit fit, Matrix factor)
    : Field(system.form().format.dimension, system.form().format.dimension)
    , system_(std::move(system))
    , fit_(std::move(fit))
    , factor_(std::move(factor))
  {
  }

  void evaluate(const PointBatch& points, Wanted, FieldValues& values) const override
  {
    Matrix rows(points.count, 3);
    for (int axis = 0; axis < 3; ++axis)
    {
      std::transform(points.position[axis], points.position[axis] + points.count, rows.column(axis),
        [](double x) { return std::clamp(x, -1e12, 1e12); });
    }
    const std::vector<Point> logs = logVariances(system_, fit_, factor_, rows);
    for (int component = 0; component < components(); ++component)
    {
      std::transform(logs.begin(), logs.end(), values.value[component],
        [component](const Point& log) { return log[component]; });
    }
  }

private:
  KernelSystem system_;
  LocalFit fit_;
  Matrix factor_;
};

// The points of a lattice within the unit ball: 21 in 2D and 33 in 3D.
std::vector<Point> designPoints(int dimension)
{
  constexpr double step = 0.42; // The outermost points lie just inside the rim.
  std::vector<Point> points;
  const int depth = dimension == 3 ? 2 : 0;
  for (int k = -depth; k <= depth; ++k)
  {
    for (int j = -2; j <= 2; ++j)
    {
      for (int i = -2; i <= 2; ++i)
      {
        if (i * i + j * j + k * k <= (dimension == 2 ? 5 : 4))
        {
          points.push_back({ step * i, step * j, step * k });
        }
      }
    }
  }
  return points;
}

} // namespace

FieldPointer exactLogVariance(KernelSystem system, const LocalFit& fit, Matrix factor)
{
  return std::make_shared<ExactLogVariance>(std::move(system), fit, std::move(factor));
}

FieldPointer smoothLogVariance(
  const KernelSystem& system, const LocalFit& fit, const Matrix& factor, const Patch& support)
{
  // The polynomial is in the coordinates in which the support is round.
  const Metric shape = support.shape();
  const Ball ball{ shape.scaled(support.ball.centre), support.ball.radius };
  const int dimension = system.form().format.dimension;
  const std::vector<Point> design = designPoints(dimension);
  std::vector<Sample> knots(design.size(), Sample{ {}, {}, {}, 1 });
  Matrix points(static_cast<int>(design.size()), 3);
  for (int i = 0; i < points.rows(); ++i)
  {
    knots[i].position = ball.centre + ball.radius * design[i];
    for (int axis = 0; axis < 3; ++axis)
    {
      points(i, axis) = shape.unscaled(knots[i].position)[axis];
    }
  }
  const std::vector<Point> logs = logVariances(system, fit, factor, points);
  Neighbours neighbours;
  for (std::size_t i = 0; i < knots.size(); ++i)
  {
    knots[i].value = logs[i];
    neighbours.push_back({ &knots[i], 0 });
  }

  const int degree = dimension == 2 ? 3 : 2;
  Equations equations;
  const SampleFormat format{ dimension, dimension, SampleKind::Vectors };
  setUpPolynomialFit(format, neighbours, ball, degree, equations);
  const SmallSystem<double> solved = equations.solve(1e-9);
  return fromMetric(std::make_shared<Polynomial>(
                      polynomialFrom(format, degree, ball, solved.rightSide(0), solved.stride)),
    shape);
}

} // namespace vfr
