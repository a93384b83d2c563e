#pragma once

#include "Core/Geometry/Metric.h"

namespace vfr
{

/// The map W that makes a second moment M the identity: W = L^-1, where L L^T = M + floor I. The
/// floor must be positive. It keeps W from magnifying a spread that may be only round-off.
///
/// Only the lower triangle of the first `dimension` rows is read, and the rest of W is 0.
Matrix3 whitening(const Matrix3& moment, double floor, int dimension = 3);

} // namespace vfr
