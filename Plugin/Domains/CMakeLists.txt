vtk_module_add_module(VectorFieldReconstruction::Domains
  FORCE_STATIC
  CLASSES vtkSMBoxWidgetDomain vtkSMSampleArrayDomain)
