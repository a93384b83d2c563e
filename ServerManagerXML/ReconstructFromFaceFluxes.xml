<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ReconstructFromFaceFluxes" label="Reconstruct From Face Fluxes"
                 class="vtkReconstructFromFaceFluxes">
      <Documentation short_help="Full velocities from normal velocities on faces."
                     long_help="Velocities in cells and at vertices, from normal velocities on faces.">
        Takes a mesh, and points on its faces with normals and normal velocities. Gives the mesh
        with cell Velocity, by least squares over each cell's faces, and with point Velocity and
        Jacobian, by moving least squares over the faces around each vertex.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputKindDomain name="kind" kind="mesh"/>
        <Documentation>The mesh: polygons, or solid cells of any type.</Documentation>
      </InputProperty>
      <InputProperty name="Faces" label="Faces" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="normals" attribute_type="point" number_of_components="2,3"
                          optional="1"/>
        <InputArrayDomain name="scalars" attribute_type="point" number_of_components="1"
                          optional="1"/>
        <Documentation>
          Points on the mesh's faces, in any order: from the OpenFOAM Flux Reader, or from a table.
        </Documentation>
      </InputProperty>
      <StringVectorProperty name="Normals" label="Normals" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2"
                            default_values="0;1;0;0;Automatic" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="normals" none_string="Automatic">
          <RequiredProperties>
            <Property name="Faces" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The faces' normals. Their length is ignored. Automatic takes the array Normals, or the
          columns nx, ny and nz.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="NormalVelocity" label="Normal Velocity"
                            command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2"
                            default_values="1;1;0;0;Automatic" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="scalars" none_string="Automatic">
          <RequiredProperties>
            <Property name="Faces" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The velocity along each normal: the volume flux divided by the face's area. Automatic
          takes the array NormalVelocity, un or vn.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Epsilon" label="Epsilon" command="SetEpsilon"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Documentation>
          The length, in the mesh's units, in the weight 1 / (r^2 + Epsilon^2) of a face at distance
          r from a vertex. -1 takes at each vertex the RMS distance of its faces.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
