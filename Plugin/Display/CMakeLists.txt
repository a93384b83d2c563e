vtk_module_add_module(VectorFieldReconstruction::Display
  FORCE_STATIC
  CLASSES vtkArrowsRepresentation vtkSMArrowsStyleDomain vtkSMMarkerStyleDomain
    vtkSMVorticityStyleDomain)
