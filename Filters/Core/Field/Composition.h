#pragma once

// Fields that are made of other fields.

#include "Core/Field/Field.h"

namespace vfr
{

/// A field with a scalar in place of one component. It has no curl-free part and no uncertainty.
FieldPointer withComponent(FieldPointer field, int component, FieldPointer scalar);

} // namespace vfr
