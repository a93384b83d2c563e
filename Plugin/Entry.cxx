// What ParaView calls on loading the plugin. The file holds a sealed copy of all else for each
// level of x86-64 (CMake/ProcessorLevels.cmake), and no code of a copy runs until this has chosen
// it.

#include "Core/Runtime/Processor.h"

#include <vtkABI.h>
#include <vtkLogger.h>
#include <vtkOutputWindow.h>
#include <vtkPVLogger.h>

#include <algorithm>
#include <cstdlib>
#include <string>

class vtkPVPlugin;

namespace
{
using Initializer = void (*)();
}

// The linker marks the ends of a section by such names.
#define VFR_COPY(level)                                                                            \
  extern "C" const Initializer __start_vfr_initializers_##level[];                                 \
  extern "C" const Initializer __stop_vfr_initializers_##level[];                                  \
  extern "C" vtkPVPlugin* vfr_plugin_##level();
#include "Copies.inc"
#undef VFR_COPY

namespace
{

struct SealedCopy
{
  const Initializer* initializers;
  const Initializer* end;
  vtkPVPlugin* (*plugin)();
};

vtkPVPlugin* startBestCopy()
{
  std::vector<int> levels;
  std::vector<SealedCopy> copies;
#define VFR_COPY(level)                                                                            \
  levels.push_back(level);                                                                         \
  copies.push_back(                                                                                \
    { __start_vfr_initializers_##level, __stop_vfr_initializers_##level, vfr_plugin_##level });
#include "Copies.inc"
#undef VFR_COPY

  const char* cap = std::getenv(vfr::levelCapName);
  const int level = vfr::chooseLevel(levels, vfr::processorLevel(), cap ? cap : "");
  vtkVLogF(PARAVIEW_LOG_PLUGIN_VERBOSITY(), "VectorFieldReconstruction uses x86-64-v%d", level);

  const SealedCopy& copy = copies[std::find(levels.begin(), levels.end(), level) - levels.begin()];
  std::for_each(copy.initializers, copy.end, [](Initializer initialize) { initialize(); });
  return copy.plugin();
}

} // namespace

extern "C" VTK_ABI_EXPORT vtkPVPlugin* pv_plugin_instance()
{
  try
  {
    static vtkPVPlugin* const plugin = startBestCopy();
    return plugin;
  }
  catch (const std::exception& error)
  {
    vtkOutputWindowDisplayErrorText(
      ("VectorFieldReconstruction was not loaded. " + std::string(error.what()) + '\n').c_str());
    return nullptr;
  }
}
