#pragma once

// Fields that are made of other fields.

#include "Core/Field/Field.h"
#include "Core/Geometry/Metric.h"

namespace vfr
{

/// A field with a scalar in place of one component. It has no curl-free part and no uncertainty.
FieldPointer withComponent(FieldPointer field, int component, FieldPointer scalar);

/// For a field that was fitted in a metric's coordinates: x gives its value at metric.scaled(x).
FieldPointer fromMetric(FieldPointer scaled, const Metric& metric);

} // namespace vfr
