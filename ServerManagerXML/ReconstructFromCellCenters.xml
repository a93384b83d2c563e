<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructFromCellCenters" label="Reconstruct From Cell Centers"
                 class="vtkReconstructFromCellCenters">
      <Documentation short_help="A field on a grid, from the cell vectors of a Delaunay mesh."
                     long_help="A continuous field on a grid, from vectors at the circumcenters of a Delaunay mesh.">
        Takes a Delaunay mesh of triangles or tetrahedra with a vector at each cell's circumcenter,
        as staggered solvers store them. Interpolates them over the Voronoi cell of each vertex with
        generalized barycentric weights. It does not smooth, and is exact for a linear field.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="vectors" attribute_type="cell" number_of_components="2,3"/>
        <Documentation>
          A Delaunay mesh of tetrahedra, or of triangles in an axis-aligned plane.
        </Documentation>
      </InputProperty>
      <StringVectorProperty name="Vectors" label="Vectors" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                            default_values="0;0;0;0;Automatic" default_values_delimiter=";">
        <SampleArrayDomain name="array_list" input_domain_name="vectors">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </SampleArrayDomain>
        <Documentation>
          A cell array of 2 or 3 components: the field at each cell's circumcenter.
        </Documentation>
      </StringVectorProperty>
      <Include name="Grid"/>
      <Include name="Output"/>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
        <Representation view="RenderView" type="FieldImageRepresentation"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
