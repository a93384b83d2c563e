<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="ComputeVertexGradients" label="Compute Vertex Gradients"
                 class="vtkComputeVertexGradients">
      <Documentation short_help="The value and the gradient of a cell array at the vertices."
                     long_help="The value and the analytic gradient of a cell array at the vertices.">
        Fits a function to a cell array, such as pressure, in the cells around each vertex. Gives
        its value as a point array of the same name, and its gradient. Both are exact for a linear
        field, on the boundary too.
      </Documentation>
      <InputProperty name="Input" label="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="cell_arrays" attribute_type="cell"/>
        <Documentation>A mesh, of cells of any type, with a cell array.</Documentation>
      </InputProperty>
      <StringVectorProperty name="Scalars" label="Scalars" command="SetInputArrayToProcess"
                            number_of_elements="5" element_types="0 0 0 0 2" animateable="0"
                            default_values="0;0;0;1;Automatic" default_values_delimiter=";">
        <SampleArrayDomain name="array_list" prefer_scalars="1"
                           input_domain_name="cell_arrays">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </SampleArrayDomain>
        <Documentation>The cell array. Each of its components is fitted by itself.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Method" label="Method" command="SetMethod"
                         number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Least Squares"/>
          <Entry value="1" text="Moving Least Squares"/>
          <Entry value="2" text="Thin Plate RBF"/>
        </EnumerationDomain>
        <Documentation>
          Least Squares fits a linear function. Moving Least Squares favours the nearer cells. Thin
          Plate RBF passes through every cell's value, and is slower.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CellCenters" label="Cell Centers" command="SetCellCenters"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Centroid"/>
          <Entry value="1" text="Mean Of Vertices"/>
          <Entry value="2" text="Circumcenter"/>
        </EnumerationDomain>
        <Documentation>
          Where in a cell its value holds. Most solvers use the centroid. Staggered schemes on
          triangles and tetrahedra use the circumcenter.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Epsilon" label="Epsilon" command="SetEpsilon"
                            number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Method"
                                   value="1"/>
        </Hints>
        <Documentation>
          The length, in the mesh's units, in the weight 1 / (r^2 + Epsilon^2) of a cell at distance
          r from a vertex. -1 takes at each vertex the RMS distance of its cells.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="ResultArrayName" label="Result Array Name"
                            command="SetResultArrayName" number_of_elements="1"
                            default_values="Gradient">
        <Documentation>The name of the point array that holds the gradient.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Vector Field Reconstruction"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
